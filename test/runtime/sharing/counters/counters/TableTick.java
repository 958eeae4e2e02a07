package counters;

import javax.persistence.*;

@Entity
public class TableTick {
    @Id
    @GeneratedValue(strategy = GenerationType.TABLE, generator = "blocks")
    @TableGenerator(name = "blocks", allocationSize = 3)
    public long id;
    public String writer;
}
