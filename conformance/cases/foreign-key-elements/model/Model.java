package model;

import java.util.Set;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementForeignKey;
import org.apache.openjpa.persistence.jdbc.ForeignKeyAction;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Magazine {
    @Id long id;

    @PersistentCollection
    @ContainerTable(name = "MAG_AUTHORS")
    @ElementForeignKey(name = "FK_MAGAUTH", deferred = true)
    Set<Author> authors;

    @PersistentCollection
    @ContainerTable(name = "MAG_READERS")
    @ElementForeignKey(deleteAction = ForeignKeyAction.CASCADE, updateAction = ForeignKeyAction.CASCADE)
    Set<Author> readers;
}
