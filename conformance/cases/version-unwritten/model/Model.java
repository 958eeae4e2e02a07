package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.VersionColumn;

@Entity
@VersionColumn(insertable = false)
class Log {
    @Id long id;
    String text;
}

@Entity
@VersionColumn(updatable = false)
class Note {
    @Id long id;
    String title;
}
