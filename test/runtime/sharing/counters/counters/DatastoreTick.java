package counters;

import javax.persistence.*;

@Entity
public class DatastoreTick {
    public String writer;
}
