package model;

import address.Address;
import javax.persistence.Entity;
import javax.persistence.FetchType;
import javax.persistence.Id;
import org.apache.openjpa.persistence.Persistent;
import org.apache.openjpa.persistence.jdbc.Strategy;

@Entity
class Shipment {
    @Id int id;

    @Persistent
    @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler")
    Address address;
}

@Entity
class Parcel {
    @Id int id;

    @Persistent(fetch = FetchType.LAZY)
    @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler")
    Address address;
}
