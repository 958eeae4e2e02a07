package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.VersionStrategy;

@Entity
@VersionStrategy("state-comparison")
class Site {
    @Id long id;
    String name;
    Integer floors;
    double area;
}
