package model;

import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.JoinTable;
import javax.persistence.OneToOne;

@Entity
class Person {
    @Id long id;
    @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true) Desk desk;
    @OneToOne @JoinTable(name = "PARKING") Car car;
}

@Entity
class Desk {
    @Id long id;
    @OneToOne(mappedBy = "desk") Person person;
}

@Entity
class Car {
    @Id long id;
}
