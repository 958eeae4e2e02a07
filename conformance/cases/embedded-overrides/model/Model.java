package model;

import java.awt.Point;
import java.util.List;
import javax.persistence.Column;
import javax.persistence.Embeddable;
import javax.persistence.Embedded;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.Persistent;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.EmbeddedMapping;
import org.apache.openjpa.persistence.jdbc.MappingOverride;
import org.apache.openjpa.persistence.jdbc.Strategy;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
class Author {
    @Id long id;
    String name;
}

@Embeddable
class Credits {
    String remark;
    @Persistent @Strategy("point.PointHandler") Point place;
    @ManyToOne Author editor;
    @PersistentCollection List<Author> writers;
}

@Entity
class Magazine {
    @Id long id;

    @Embedded
    @EmbeddedMapping(overrides = {@MappingOverride(name = "remark", columns = @Column(name = "CREDIT_TEXT")),
        @MappingOverride(name = "place", columns = {@Column(name = "AT_X"), @Column(name = "AT_Y")}),
        @MappingOverride(name = "editor", joinColumns = @XJoinColumn(name = "EDITED_BY")),
        @MappingOverride(name = "writers", containerTable = @ContainerTable(name = "MAG_WRITERS"),
        elementJoinColumns = @ElementJoinColumn(name = "WRITER"))})
    Credits credits;
}
