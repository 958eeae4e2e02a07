package firm;

import javax.persistence.*;

@Embeddable
public class Slot implements java.io.Serializable {
    public int dayNo;
    public int hourNo;

    public boolean equals(Object other) {
        return other instanceof Slot && hashCode() == other.hashCode();
    }

    public int hashCode() {
        return dayNo * 24 + hourNo;
    }
}
