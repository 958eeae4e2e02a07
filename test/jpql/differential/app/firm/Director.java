package firm;

import javax.persistence.*;

@Entity
public class Director extends Manager {
    public Long shares;
}
