package counters;

import javax.persistence.*;

@Entity
public class IdentityTick {
    @Id @GeneratedValue(strategy = GenerationType.IDENTITY) public long id;
    public String writer;
}
