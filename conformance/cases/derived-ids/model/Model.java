package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.IdClass;
import javax.persistence.ManyToOne;
import javax.persistence.MapsId;
import javax.persistence.OneToOne;

@Entity
class Person {
    @Id long id;
    String name;
}

@Entity
class Passport {
    @Id @OneToOne Person holder;
    String country;
}

@Entity
class Profile {
    @Id long id;
    @MapsId @OneToOne Person person;
    String motto;
}

@Entity
@IdClass(ChildKey.class)
class Child {
    @Id String name;
    @Id @ManyToOne Person parent;
    int age;
}
