package model;

import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.Id;
import javax.persistence.ManyToOne;

@Entity
class Token {
    @Id @GeneratedValue(generator = "uuid-hex") String id;
    @GeneratedValue(generator = "uuid-type4-hex") String serial;
    String label;
}

@Entity
class Ticket {
    @Id long id;
    @ManyToOne Token token;
}
