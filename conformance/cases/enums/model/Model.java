package model;

import java.util.Set;
import javax.persistence.ElementCollection;
import javax.persistence.Entity;
import javax.persistence.EnumType;
import javax.persistence.Enumerated;
import javax.persistence.Id;

@Entity
class Member {
    @Id long id;
    Tier tier;
    @Enumerated(EnumType.STRING) Tier goal;
    @ElementCollection @Enumerated(EnumType.STRING) Set<Tier> held;
}
