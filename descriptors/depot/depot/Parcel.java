package depot;

import java.util.ArrayList;
import java.util.List;
import javax.persistence.Embedded;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementColumn;
import org.apache.openjpa.persistence.jdbc.EmbeddedMapping;
import org.apache.openjpa.persistence.jdbc.OrderColumn;
import org.apache.openjpa.persistence.jdbc.XJoinColumn;

@Entity
public class Parcel {
    @Id
    public String barcode;

    public int grams;

    /** A column of its own tells a parcel that was not measured from one whose measures are all null. */
    @Embedded
    @EmbeddedMapping(nullIndicatorColumnName = "MEASURED")
    public Dimensions dimensions;

    @PersistentCollection
    @ContainerTable(name = "PARCEL_LABELS", joinColumns = @XJoinColumn(name = "BARCODE"))
    @ElementColumn(name = "TEXT")
    @OrderColumn(name = "POS")
    public List<String> labels = new ArrayList<>();
}
