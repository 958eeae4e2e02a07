package firm;

import javax.persistence.*;

@Entity
@DiscriminatorValue("2")
public class Contract extends Document {
    public int years;
}
