package model;

import java.util.Set;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ElementForeignKey;
import org.apache.openjpa.persistence.jdbc.ForeignKey;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;
    @ManyToOne Author founder;
    @ManyToOne @ForeignKey(enabled = false) Author editor;
    @PersistentCollection @ElementForeignKey(enabled = false) Set<Author> authors;
}
