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
    @PersistentCollection @OrderColumn(name = "POS", precision = 4) List<String> artists;

    @PersistentCollection
    @OrderColumn(name = "POS", columnDefinition = "SMALLINT")
    List<Integer> lengths;
}
