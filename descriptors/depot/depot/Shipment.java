package depot;

import java.util.HashSet;
import java.util.Set;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.OneToMany;
import org.apache.openjpa.persistence.Persistent;
import org.apache.openjpa.persistence.jdbc.ElementJoinColumn;
import org.apache.openjpa.persistence.jdbc.ForeignKey;
import org.apache.openjpa.persistence.jdbc.Strategy;
import org.apache.openjpa.persistence.jdbc.VersionColumn;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
@VersionColumn
public class Shipment {
    @Id
    @GeneratedValue
    public long id;

    @ManyToOne
    @XJoinColumn(name = "CARRIER", referencedAttributeName = "code")
    @ForeignKey(name = "FK_SHIPMENT_CARRIER")
    public Carrier carrier;

    /** The key is in the parcel's table, though a parcel does not know its shipment. */
    @OneToMany(cascade = CascadeType.ALL)
    @ElementJoinColumn(name = "SHIPMENT_ID")
    public Set<Parcel> parcels = new HashSet<>();

    /** An XML column, which JPQL can look into: s.destination.city = 'Ghent'. */
    @Persistent
    @Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler")
    public depot.address.Destination destination;
}
