package firm;

import java.math.BigDecimal;
import java.util.*;
import javax.persistence.*;
import org.apache.openjpa.persistence.ExternalValues;

@Entity
@Inheritance(strategy = InheritanceType.SINGLE_TABLE)
public class Employee {
    @Id public long id;
    @Version public int version;
    public String name;
    public String nick;
    public int age;
    public Short floor;
    @Column(precision = 20, scale = 2) public BigDecimal salary;
    public double rating;
    public float height;
    public boolean active;
    public char grade;
    @Enumerated(EnumType.STRING) public Level level;
    public Shift shift;
    @ExternalValues({"small=1", "medium=2", "large=3"}) @org.apache.openjpa.persistence.Type(int.class)
    public String shirt;
    @Temporal(TemporalType.DATE) public Date hired;
    @Temporal(TemporalType.TIME) public Date starts;
    @Temporal(TemporalType.TIMESTAMP) public Date seen;
    @Embedded public Address home;
    @ManyToOne(fetch = FetchType.LAZY) public Department department;
    @ManyToOne(fetch = FetchType.LAZY) public Manager boss;
    @OneToOne(fetch = FetchType.LAZY) public Badge badge;
    @ManyToOne(fetch = FetchType.LAZY) public Room office;
    @ElementCollection public Set<String> skills = new HashSet<>();
    @ElementCollection @OrderColumn public List<Phone> phones = new ArrayList<>();
    @ManyToMany public Set<Project> projects = new HashSet<>();
}
