package model;

import java.util.List;
import java.util.Set;
import javax.persistence.CollectionTable;
import javax.persistence.Column;
import javax.persistence.ElementCollection;
import javax.persistence.Embeddable;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.JoinColumn;
import javax.persistence.OrderColumn;
import javax.persistence.Version;

@Embeddable
class Span {
    Integer low;
    Integer high;
}

@Entity
class Route {
    @Id long id;
    @Version int version;
    String name;
    @ElementCollection Set<String> tags;

    @ElementCollection
    @CollectionTable(name = "STOPS", joinColumns = @JoinColumn(name = "R"))
    @Column(name = "STOP")
    @OrderColumn(name = "N")
    List<String> stops;

    @ElementCollection List<Span> legs;
}
