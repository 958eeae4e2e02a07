package model;

import java.util.List;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.OneToMany;
import javax.persistence.Version;
import org.apache.openjpa.persistence.ElementDependent;
import org.apache.openjpa.persistence.jdbc.ElementForeignKey;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.OrderColumn;

@Entity
class LineItem {
    @Id long id;
    String label;
}

@Entity
class Subscription {
    @Id long id;
    @Version int version;
    String name;

    @OneToMany(cascade = CascadeType.PERSIST)
    @ElementJoinColumn(name = "SUB_ID")
    @ElementForeignKey
    @ElementDependent
    @OrderColumn(name = "POS")
    List<LineItem> items;
}
