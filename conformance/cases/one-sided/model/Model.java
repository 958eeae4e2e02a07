package model;

import java.util.Collection;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.OneToMany;
import javax.persistence.Table;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;

@Entity
@Table(name = "LINE_ITEM", schema = "CNTRCT")
class LineItem {
    @Id long id;
    String label;
}

@Entity
@Table(name = "SUB", schema = "CNTRCT")
class Subscription {
    @Id long id;

    @OneToMany(cascade = CascadeType.ALL)
    @ElementJoinColumn(name = "SUB_ID", referencedColumnName = "ID")
    Collection<LineItem> items;
}
