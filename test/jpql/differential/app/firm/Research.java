package firm;

import javax.persistence.*;

@Entity
public class Research extends Project {
    public String topic;
}
