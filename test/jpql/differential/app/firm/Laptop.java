package firm;

import javax.persistence.*;

@Entity
public class Laptop extends Asset {
    public int inches;
}
