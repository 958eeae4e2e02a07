package model;

import javax.persistence.AttributeOverride;
import javax.persistence.AttributeOverrides;
import javax.persistence.Column;
import javax.persistence.Embeddable;
import javax.persistence.Embedded;
import javax.persistence.Entity;
import javax.persistence.Id;

@Embeddable
class Span {
    Integer low;
    Integer high;
}

@Embeddable
class Box {
    String label;
    @Embedded Span width;
}

@Entity
class Crate {
    @Id long id;
    @Embedded Box inside;

    @Embedded
    @AttributeOverrides({@AttributeOverride(name = "label", column = @Column(name = "OUT_LABEL")),
        @AttributeOverride(name = "width.low", column = @Column(name = "OUT_LOW")),
        @AttributeOverride(name = "width.high", column = @Column(name = "OUT_HIGH"))})
    Box outside;
}
