package firm;

import javax.persistence.*;

@Entity
public class Construction extends Project {
    public int storeys;
}
