package firm;

import java.util.*;
import javax.persistence.*;

@Entity
@IdClass(RoomKey.class)
public class Room {
    @Id public String building;
    @Id public int door;
    public int seats;
    @OneToMany(mappedBy = "room", cascade = CascadeType.REMOVE) public Set<Booking> bookings = new HashSet<>();
}
