package model;

import java.util.List;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.OneToMany;
import javax.persistence.Version;

@Entity
class Payment {
    @Id long id;
    @Version int version;
    int amount;
}

@Entity
class Card extends Payment {
    String digits;
}

@Entity
class Wire extends Payment {
    String iban;
}

@Entity
class Till {
    @Id long id;
    @ManyToOne Payment latest;
    @OneToMany List<Payment> payments;
}
