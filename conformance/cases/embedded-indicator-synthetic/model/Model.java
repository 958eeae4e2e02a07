package model;

import javax.persistence.Embeddable;
import javax.persistence.Embedded;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.EmbeddedMapping;

@Embeddable
class Span {
    Integer low;
    Integer high;
}

@Entity
class Route {
    @Id long id;
    @Embedded @EmbeddedMapping(nullIndicatorColumnName = "HAS_ALTITUDE") Span altitude;
}
