package firm;

import java.util.*;
import javax.persistence.*;

@Entity
public class Invoice {
    @Id public long id;
    public int amount;
    @OneToOne(cascade = CascadeType.ALL) public Task work;
    @ElementCollection public Set<String> remarks = new HashSet<>();
}
