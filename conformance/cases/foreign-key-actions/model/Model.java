package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.ForeignKey;
import org.apache.openjpa.persistence.jdbc.ForeignKeyAction;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;
    @ManyToOne @ForeignKey Author founder;

    @ManyToOne
    @ForeignKey(name = "FK_MAG_EDITOR", deleteAction = ForeignKeyAction.NULL, updateAction = ForeignKeyAction.CASCADE)
    Author editor;

    @ManyToOne
    @ForeignKey(deleteAction = ForeignKeyAction.CASCADE, deferred = true)
    Author publisher;

    @ManyToOne @ForeignKey(deleteAction = ForeignKeyAction.DEFAULT) Author critic;
}
