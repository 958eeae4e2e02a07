package model;

import java.util.Map;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentMap;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.KeyForeignKey;
import org.apache.openjpa.persistence.jdbc.KeyIndex;
import org.apache.openjpa.persistence.jdbc.KeyJoinColumn;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;

    @PersistentMap
    @ContainerTable(name = "MAG_FEES")
    @KeyJoinColumn(name = "AUTH_ID")
    @KeyForeignKey
    @KeyIndex(name = "I_FEES_AUTH")
    Map<Author, Integer> fees;

    @PersistentMap
    @ContainerTable(name = "MAG_COLUMNS")
    @ElementJoinColumn(name = "AUTH_ID")
    Map<String, Author> columnists;

    @PersistentMap
    @ContainerTable(name = "MAG_MENTORS")
    @KeyJoinColumn(name = "PUPIL")
    @ElementJoinColumn(name = "MENTOR")
    Map<Author, Author> mentors;
}
