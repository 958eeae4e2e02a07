package model;

import java.util.Date;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.PrePersist;
import javax.persistence.PreUpdate;
import javax.persistence.Version;

@Entity
class Note {
    @Id long id;
    @Version int version;
    String text;
    String state;
    Date touched;

    @PrePersist
    void created() {
        state = "created";
    }

    @PreUpdate
    void changed() {
        state = "changed";
        touched = new Date();
    }
}
