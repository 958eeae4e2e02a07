package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.ExternalValues;
import org.apache.openjpa.persistence.Type;

@Entity
class Event {
    @Id long id;
    @ExternalValues({"INFO=1", "WARN=2", "ERROR=3"}) @Type(int.class) String level;
    @ExternalValues({"true=Y", "false=N"}) @Type(String.class) boolean seen;
}
