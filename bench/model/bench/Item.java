package bench;

import java.math.BigDecimal;
import javax.persistence.*;

@Entity
@Table(name = "items")
public class Item {
    @Id public long id;
    @ManyToOne(fetch = FetchType.LAZY) @JoinColumn(name = "order_id") public Purchase purchase;
    public String sku;
    public int quantity;
    public BigDecimal price;
}
