package model;

import javax.persistence.DiscriminatorColumn;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.jdbc.DiscriminatorStrategy;

@Entity
@DiscriminatorStrategy("class-name")
@DiscriminatorColumn(name = "KIND")
class Animal {
    @Id long id;
    String name;
}

@Entity
class Dog extends Animal {
    int tricks;
}
