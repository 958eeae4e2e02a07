package firm;

public class RoomKey implements java.io.Serializable {
    public String building;
    public int door;

    public boolean equals(Object other) {
        return other instanceof RoomKey && toString().equals(other.toString());
    }

    public int hashCode() {
        return toString().hashCode();
    }

    public String toString() {
        return building + "/" + door;
    }
}
