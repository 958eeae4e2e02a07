package firm;

import javax.persistence.*;

/** A joined hierarchy with a discriminator. */
@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.INTEGER)
@DiscriminatorValue("1")
public class Document {
    @Id public long id;
    public String title;
    @ManyToOne(fetch = FetchType.LAZY) public Employee author;
}
