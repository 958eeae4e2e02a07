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
    @Embedded @EmbeddedMapping(nullIndicatorColumnName = "false") Span altitude;
}

@Entity
class Lane {
    @Id long id;
    @Embedded Span width;
}
