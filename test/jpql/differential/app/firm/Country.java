package firm;

import javax.persistence.*;

@Entity
@SecondaryTable(name = "CountryFacts")
public class Country {
    @Id public String code;
    public String name;
    @Column(table = "CountryFacts") public Integer millions;
}
