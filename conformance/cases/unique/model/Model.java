package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Table;
import javax.persistence.UniqueConstraint;
import org.apache.openjpa.persistence.jdbc.Unique;

@Entity
@Table(uniqueConstraints = @UniqueConstraint(name = "U_NOTE_PLACE", columnNames = {"book", "page"}))
class Note {
    @Id long id;
    @Unique(name = "U_NOTE_TITLE", deferred = true) String title;
    @Unique(enabled = false) String remark;
    @Column(unique = true) String code;
    String book;
    int page;
}
