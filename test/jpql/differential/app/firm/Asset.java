package firm;

import javax.persistence.*;

@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
public abstract class Asset {
    @Id public long id;
    public String label;
    public int price;
    @ManyToOne(fetch = FetchType.LAZY) public Employee keeper;
}
