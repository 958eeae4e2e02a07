package model;

import javax.persistence.Entity;
import javax.persistence.GenerationType;
import javax.persistence.SequenceGenerator;
import org.apache.openjpa.persistence.DataStoreId;
import org.apache.openjpa.persistence.jdbc.DataStoreIdColumn;

@Entity
@DataStoreId(strategy = GenerationType.IDENTITY)
@DataStoreIdColumn(insertable = true)
class Log {
    String text;
}

@Entity
@DataStoreId(strategy = GenerationType.SEQUENCE, generator = "notes")
@SequenceGenerator(name = "notes", sequenceName = "NOTE_SEQ", allocationSize = 5)
class Note {
    String title;
}
