package model;

import java.util.List;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementColumn;
import org.apache.openjpa.persistence.jdbc.ForeignKey;
import org.apache.openjpa.persistence.jdbc.ForeignKeyAction;
import org.apache.openjpa.persistence.jdbc.Index;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
class Magazine {
    @Id long id;

    @PersistentCollection
    @ContainerTable(name = "MAG_WORDS", schema = "PRESS", catalog = "MAIN", joinColumns =
        @XJoinColumn(name = "MAG_ID"), joinForeignKey = @ForeignKey(name = "FK_WORDS_MAG",
        deleteAction = ForeignKeyAction.CASCADE), joinIndex = @Index(name = "I_WORDS_MAG"))
    @ElementColumn(name = "WORD", length = 30, nullable = false)
    List<String> keywords;
}
