package zoo;

import javax.persistence.*;

@Entity
public class Ticket implements java.io.Serializable {
  @Id private long id;
  @Version private int version;
  private String pcNumber;
  @Transient private String note;
}
