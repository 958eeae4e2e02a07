package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
class Author {
    @Id @Column(name = "AUTHOR_NO") long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;
    @ManyToOne @XJoinColumn(name = "EDITOR", referencedAttributeName = "id") Author editor;
}
