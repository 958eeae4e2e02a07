package lab;

import javax.persistence.*;

public class Counter {
    @PrePersist
    public void count(Object entity) {
        if (entity instanceof Ticket) ((Ticket) entity).writes++;
    }
}
