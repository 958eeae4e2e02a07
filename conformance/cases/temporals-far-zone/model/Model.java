package model;

import java.util.Date;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Temporal;
import javax.persistence.TemporalType;

@Entity
class Meeting {
    @Id long id;
    Date plain;
    @Temporal(TemporalType.DATE) Date held;
}
