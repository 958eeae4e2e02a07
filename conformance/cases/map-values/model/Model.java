package model;

import java.util.Map;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentMap;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementColumn;
import org.apache.openjpa.persistence.jdbc.KeyColumn;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
class Magazine {
    @Id long id;
    @PersistentMap Map<String, Integer> prices;

    @PersistentMap
    @ContainerTable(name = "MAG_TITLES", joinColumns = @XJoinColumn(name = "MAG_ID"))
    @KeyColumn(name = "ISSUE")
    @ElementColumn(name = "TITLE", length = 40)
    Map<Integer, String> titles;
}
