package model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Meeting {
    @Id long id;
    String topic;
    LocalDate held;
    LocalTime opens;
    LocalDateTime booked;
    OffsetDateTime confirmed;
}
