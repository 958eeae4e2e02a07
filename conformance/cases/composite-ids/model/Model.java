package model;

import javax.persistence.EmbeddedId;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.IdClass;
import javax.persistence.ManyToOne;

@Entity
@IdClass(StockKey.class)
class Stock {
    @Id String depot;
    @Id int bin;
    int amount;
}

@Entity
class Entry {
    @EmbeddedId Cell cell;
    String content;
    @ManyToOne Stock stock;
}
