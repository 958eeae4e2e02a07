package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.IdClass;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;
import org.apache.openjpa.persistence.jdbc.XJoinColumns;

@Entity
@IdClass(StockKey.class)
class Stock {
    @Id String depot;
    @Id int bin;
    int amount;
}

@Entity
class Pick {
    @Id long id;

    @ManyToOne
    @XJoinColumns({@XJoinColumn(name = "FROM_BIN", referencedAttributeName = "bin"),
        @XJoinColumn(name = "FROM_DEPOT", referencedAttributeName = "depot")})
    Stock stock;
}
