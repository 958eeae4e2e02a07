package counters;

import javax.persistence.*;

@Entity
public class SequenceTick {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "ticks")
    @SequenceGenerator(name = "ticks", sequenceName = "TICKS", allocationSize = 3)
    public long id;
    public String writer;
}
