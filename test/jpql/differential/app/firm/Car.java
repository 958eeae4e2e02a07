package firm;

import javax.persistence.*;

@Entity
public class Car extends Asset {
    public int seats;
}
