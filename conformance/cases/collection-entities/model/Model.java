package model;

import java.util.List;
import java.util.Set;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.IdClass;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumns;
import org.apache.openjpa.persistence.jdbc.OrderColumn;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
@IdClass(StockKey.class)
class Stock {
    @Id String depot;
    @Id int bin;
}

@Entity
class Magazine {
    @Id long id;

    @PersistentCollection(elementCascade = CascadeType.PERSIST)
    @ContainerTable(name = "MAG_AUTHORS")
    @ElementJoinColumn(name = "AUTH_ID", referencedAttributeName = "id")
    @OrderColumn(name = "POS")
    List<Author> authors;

    @PersistentCollection
    @ContainerTable(name = "MAG_STOCK")
    @ElementJoinColumns({@ElementJoinColumn(name = "AT_DEPOT", referencedAttributeName = "depot"),
        @ElementJoinColumn(name = "AT_BIN", referencedAttributeName = "bin")})
    Set<Stock> stock;
}
