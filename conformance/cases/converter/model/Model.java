package model;

import javax.persistence.Convert;
import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Account {
    @Id long id;
    @Convert(converter = Bracketed.class) String code;
}
