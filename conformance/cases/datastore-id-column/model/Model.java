package model;

import javax.persistence.Entity;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.DataStoreIdColumn;

@Entity
@DataStoreIdColumn(name = "ENTRY", precision = 12)
class Log {
    String text;
}

@Entity
@DataStoreIdColumn(name = "NOTE_NO", columnDefinition = "INTEGER", insertable = true, updatable = false)
class Note {
    String title;
    @ManyToOne Log log;
}
