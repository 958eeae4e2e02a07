package model;

import java.util.Set;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ElementIndex;
import org.apache.openjpa.persistence.jdbc.Index;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;
    @Index(name = "I_MAG_TITLE") String title;
    @Index(unique = true) String isbn;
    @ManyToOne @Index(enabled = false) Author editor;

    @PersistentCollection
    @ElementIndex(name = "I_MAG_WORD", unique = true)
    Set<String> keywords;

    @PersistentCollection @ElementIndex(enabled = false) Set<Author> authors;
}
