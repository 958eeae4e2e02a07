package firm;

import javax.persistence.*;

@Entity
public class Booking {
    @EmbeddedId public Slot slot;
    public String purpose;
    @ManyToOne(fetch = FetchType.LAZY) public Room room;
}
