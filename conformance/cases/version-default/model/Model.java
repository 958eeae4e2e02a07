package model;

import java.util.List;
import javax.persistence.ElementCollection;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.VersionColumn;

@Entity
@VersionColumn
class Log {
    @Id long id;
    String text;
    @ElementCollection List<String> tags;
}
