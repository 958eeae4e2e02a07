package model;

import javax.persistence.Entity;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.DataStoreId;

@Entity
class Log {
    String text;
}

@Entity
@DataStoreId
class Note {
    String title;
    @ManyToOne Log log;
}
