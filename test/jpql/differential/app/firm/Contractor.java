package firm;

import javax.persistence.*;

@Entity
public class Contractor extends Employee {
    public String agency;
}
