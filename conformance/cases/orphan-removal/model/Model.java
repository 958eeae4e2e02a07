package model;

import java.util.List;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.Id;
import javax.persistence.JoinColumn;
import javax.persistence.OneToMany;
import javax.persistence.OrderColumn;

@Entity
class Purchase {
    @Id @GeneratedValue long id;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "PURCHASE_ID")
    @OrderColumn
    List<Line> lines;
}

@Entity
class Line {
    @Id @GeneratedValue long id;
    String sku;
}
