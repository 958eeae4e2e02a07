package firm;

import java.util.*;
import javax.persistence.*;

@Entity
public class Manager extends Employee {
    public Integer bonus;
    @OneToMany(mappedBy = "boss") public Set<Employee> reports = new HashSet<>();
}
