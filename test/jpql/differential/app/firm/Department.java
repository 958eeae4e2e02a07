package firm;

import java.math.BigDecimal;
import java.util.*;
import javax.persistence.*;

@Entity
public class Department {
    @Id public long id;
    public String name;
    @Column(precision = 20, scale = 2) public BigDecimal budget;
    @ManyToOne(fetch = FetchType.LAZY) public Department parent;
    @OneToMany(mappedBy = "department") public Set<Employee> staff = new HashSet<>();
    @OneToMany(mappedBy = "department") @MapKey(name = "name") public Map<String, Project> projects = new HashMap<>();
    @ElementCollection @MapKeyColumn(name = "item") @Column(name = "quota")
    public Map<String, Integer> quotas = new HashMap<>();
}
