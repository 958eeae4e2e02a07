package bench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import javax.persistence.*;

@Entity
@Table(name = "orders")
public class Purchase {
    @Id public long id;
    public String customer;
    public String status;
    public String note;
    public BigDecimal total;
    @Temporal(TemporalType.TIMESTAMP) public Date placed;
    public int priority;
    public boolean paid;
    @Version public int version;

    @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL)
    public List<Item> items = new ArrayList<>();
}
