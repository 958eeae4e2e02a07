package model;

import java.util.List;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.OrderColumn;

@Entity
class Playlist {
    @Id long id;
    @PersistentCollection @OrderColumn List<String> tracks;
}
