package model;

import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.ForeignKey;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;
    @ManyToOne(cascade = CascadeType.ALL) @ForeignKey Author editor;
}
