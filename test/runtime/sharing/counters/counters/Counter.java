package counters;

import javax.persistence.*;

@Entity
public class Counter {
    @Id public int id;
    @Version public int version;
    public int total;
}
