package model;

import java.util.Calendar;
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
    @Temporal(TemporalType.TIME) Date opens;
    @Temporal(TemporalType.TIMESTAMP) Calendar booked;
    java.sql.Date due;
    java.sql.Time closes;
    java.sql.Timestamp stamp;
}
