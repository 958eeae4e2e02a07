package model;

import java.util.List;
import javax.persistence.Embeddable;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.OrderColumn;

@Embeddable
class Span {
    Integer low;
    Integer high;
}

@Entity
class Route {
    @Id long id;
    @PersistentCollection(elementEmbedded = true) @OrderColumn List<Span> legs;
}
