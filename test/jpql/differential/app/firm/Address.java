package firm;

import javax.persistence.*;

@Embeddable
public class Address {
    public String street;
    public String city;
    @ManyToOne public Country country;
    @Embedded public Geo geo;
}
