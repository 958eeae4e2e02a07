package model;

import java.io.Serializable;
import java.util.Objects;
import javax.persistence.Embeddable;

@Embeddable
public class Cell implements Serializable {
    public String sheet;
    public int line;

    @Override
    public boolean equals(Object other) {
        return other instanceof Cell && Objects.equals(sheet, ((Cell) other).sheet) && line == ((Cell) other).line;
    }

    @Override
    public int hashCode() {
        return Objects.hash(sheet, line);
    }
}
