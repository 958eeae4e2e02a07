package firm;

import javax.persistence.*;

@Entity
public class Task {
    @Id public long id;
    public String title;
    public int hours;
}
