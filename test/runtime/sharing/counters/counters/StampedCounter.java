package counters;

import javax.persistence.*;

@Entity
public class StampedCounter {
    @Id public int id;
    @Version public java.sql.Timestamp version;
    public int total;
}
