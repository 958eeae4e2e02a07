package model;

import javax.persistence.DiscriminatorColumn;
import javax.persistence.DiscriminatorType;
import javax.persistence.DiscriminatorValue;
import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.Id;
import javax.persistence.Inheritance;
import javax.persistence.InheritanceType;
import javax.persistence.MappedSuperclass;
import javax.persistence.PrimaryKeyJoinColumn;
import javax.persistence.Version;

@MappedSuperclass
abstract class Tracked {
    @Id @GeneratedValue long id;
    @Version long version;
}

@Entity
@Inheritance(strategy = InheritanceType.JOINED)
@DiscriminatorColumn(name = "KIND", discriminatorType = DiscriminatorType.INTEGER)
@DiscriminatorValue("0")
abstract class Shape extends Tracked {
    String colour;
}

@Entity
@DiscriminatorValue("1")
@PrimaryKeyJoinColumn(name = "SHAPE_ID")
class Circle extends Shape {
    int radius;
}
