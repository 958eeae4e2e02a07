package firm;

import javax.persistence.*;
import org.apache.openjpa.persistence.jdbc.VersionColumn;

/** Datastore identity and a surrogate version. */
@Entity
@VersionColumn
public class Note {
    public String text;
}
