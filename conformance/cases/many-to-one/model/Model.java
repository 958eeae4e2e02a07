package model;

import java.util.List;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.FetchType;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.OneToMany;
import javax.persistence.OrderBy;
import javax.persistence.Version;

@Entity
class Customer {
    @Id long id;
    @Version int version;
    String name;

    @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL)
    @OrderBy("total DESC")
    List<Purchase> purchases;
}

@Entity
class Purchase {
    @Id long id;
    int total;
    @ManyToOne(fetch = FetchType.LAZY) Customer customer;
}
