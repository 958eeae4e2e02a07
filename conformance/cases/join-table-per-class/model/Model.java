package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Inheritance;
import javax.persistence.InheritanceType;
import javax.persistence.ManyToOne;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
@Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
class Party {
    @Id @Column(name = "PARTY_NO") long id;
    String name;
}

@Entity
class Firm extends Party {
    String vat;
}

@Entity
class Contract {
    @Id long id;
    @ManyToOne @XJoinColumn(name = "SIGNER", referencedAttributeName = "id") Party signer;
}
