package model;

import javax.persistence.Convert;
import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Switch {
    @Id long id;
    @Convert(converter = YesNo.class) Boolean lit;
}
