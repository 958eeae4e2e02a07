package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.VersionColumn;

@Entity
@VersionColumn(name = "REV", nullable = false, precision = 9, scale = 0, length = 9)
class Log {
    @Id long id;
    String text;
}

@Entity
@VersionColumn(name = "REV", columnDefinition = "BIGINT")
class Note {
    @Id long id;
    String title;
}
