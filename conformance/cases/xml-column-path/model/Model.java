package model;

import address.Address;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.NamedQueries;
import javax.persistence.NamedQuery;
import org.apache.openjpa.persistence.Persistent;
import org.apache.openjpa.persistence.jdbc.Strategy;

@Entity
@NamedQueries({@NamedQuery(name = "inCity", query = "select s from Shipment s where s.address.city = :city"),
    @NamedQuery(name = "notFor", query = "select s.id from Shipment s where s.address.name <> :name")})
class Shipment {
    @Id int id;

    @Persistent
    @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler")
    Address address;
}
