package model;

import java.util.List;
import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.MappedSuperclass;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.MappingOverride;
import org.apache.openjpa.persistence.jdbc.MappingOverrides;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
class Author {
    @Id long id;
    String name;
}

@MappedSuperclass
abstract class Work {
    @Id long id;
    String title;
    @ManyToOne Author editor;
    @PersistentCollection List<Author> writers;
}

@Entity
@MappingOverrides({@MappingOverride(name = "title", columns = @Column(name = "HEADING")),
    @MappingOverride(name = "editor", joinColumns = @XJoinColumn(name = "EDITED_BY")),
    @MappingOverride(name = "writers", containerTable = @ContainerTable(name = "ESSAY_WRITERS"),
    elementJoinColumns = @ElementJoinColumn(name = "WRITER"))})
class Essay extends Work {
    int pages;
}
