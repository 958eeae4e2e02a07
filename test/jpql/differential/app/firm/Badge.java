package firm;

import javax.persistence.*;

@Entity
public class Badge {
    @Id public int id;
    public String code;
    @OneToOne(mappedBy = "badge", fetch = FetchType.LAZY) public Employee holder;
}
