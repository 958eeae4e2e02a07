package firm;

import javax.persistence.*;

@Embeddable
public class Phone {
    public String kind;
    public String digits;
}
