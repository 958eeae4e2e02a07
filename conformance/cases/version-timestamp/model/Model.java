package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.VersionColumn;
import org.apache.openjpa.persistence.jdbc.VersionStrategy;

@Entity
@VersionColumn(name = "STAMP")
@VersionStrategy("timestamp")
class Note {
    @Id long id;
    String title;
}
