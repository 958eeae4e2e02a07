package firm;

import java.util.*;
import javax.persistence.*;

/** A joined hierarchy with no discriminator. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
public class Project {
    @Id public long id;
    @Version public int version;
    public String name;
    public int cost;
    @ManyToOne(fetch = FetchType.LAZY) public Department department;
    @ManyToMany(mappedBy = "projects") public Set<Employee> members = new HashSet<>();
    @OneToMany(cascade = CascadeType.ALL) @OrderColumn public List<Task> tasks = new ArrayList<>();
    @ElementCollection @MapKeyJoinColumn(name = "person") @Column(name = "duty")
    public Map<Employee, String> duties = new HashMap<>();
}
