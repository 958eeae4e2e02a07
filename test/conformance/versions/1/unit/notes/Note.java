package notes;

import java.util.List;
import javax.persistence.*;

@Entity
@NamedQuery(name = "titled", query = "select n from Note n where n.title = :title")
public class Note {
    @Id @GeneratedValue long id;
    @Version java.sql.Timestamp changed;
    String title;
    @ElementCollection @OrderColumn List<String> lines;
    @ManyToOne Note parent;

    @PrePersist
    void created() {}
}
