package model;

import java.io.Serializable;
import java.util.Objects;

public class StockKey implements Serializable {
    public String depot;
    public int bin;

    @Override
    public boolean equals(Object other) {
        return other instanceof StockKey && Objects.equals(depot, ((StockKey) other).depot) && bin == ((StockKey) other).bin;
    }

    @Override
    public int hashCode() {
        return Objects.hash(depot, bin);
    }
}
