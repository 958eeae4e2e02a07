package firm;

import javax.persistence.*;

@Embeddable
public class Geo {
    public Double lat;
    public Double lon;
}
