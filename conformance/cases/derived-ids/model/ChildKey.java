package model;

import java.io.Serializable;
import java.util.Objects;

public class ChildKey implements Serializable {
    public String name;
    public long parent;

    @Override
    public boolean equals(Object other) {
        return other instanceof ChildKey && Objects.equals(name, ((ChildKey) other).name) && parent == ((ChildKey) other).parent;
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, parent);
    }
}
