package model;

import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Flag {
    @Id long id;
    boolean raised;
    char grade;
}
