package depot;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentMap;
import org.apache.openjpa.persistence.jdbc.ContainerTable;
import org.apache.openjpa.persistence.jdbc.ElementColumn;
import org.apache.openjpa.persistence.jdbc.Index;
import org.apache.openjpa.persistence.jdbc.KeyColumn;
import org.apache.openjpa.persistence.jdbc.VersionStrategy;

/** Has no version column: an update checks the values that were read. */
@Entity
@VersionStrategy("state-comparison")
public class Carrier {
    @Id
    public String code;

    @Index(name = "I_CARRIER_NAME")
    public String name;

    @PersistentMap
    @ContainerTable(name = "CARRIER_RATES")
    @KeyColumn(name = "COUNTRY", length = 2)
    @ElementColumn(name = "RATE")
    public Map<String, BigDecimal> rates = new HashMap<>();
}
