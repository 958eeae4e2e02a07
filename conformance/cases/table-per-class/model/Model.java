package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Inheritance;
import javax.persistence.InheritanceType;
import javax.persistence.Version;

@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
class Payment {
    @Id long id;
    @Version int version;
    int amount;
}

@Entity
class Card extends Payment {
    String digits;
}
