package model;

import java.util.Map;
import javax.persistence.Embeddable;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentMap;

@Embeddable
class Span {
    Integer low;
    Integer high;
}

@Entity
class Chart {
    @Id long id;
    @PersistentMap(elementEmbedded = true) Map<String, Span> ranges;
}

@Entity
class Grid {
    @Id long id;
    @PersistentMap(keyEmbedded = true) Map<Cell, String> labels;
}
