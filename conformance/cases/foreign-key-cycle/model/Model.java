package model;

import java.util.List;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.JoinColumn;
import javax.persistence.ManyToOne;
import javax.persistence.OneToMany;
import javax.persistence.OneToOne;
import org.apache.openjpa.persistence.jdbc.ForeignKey;

@Entity
class Team {
    @Id long id;
    @OneToOne(cascade = CascadeType.PERSIST) @ForeignKey Player captain;
    @OneToMany(mappedBy = "team") List<Player> players;
}

@Entity
class Player {
    @Id long id;
    String name;
    @ManyToOne(optional = false) @JoinColumn(nullable = false) @ForeignKey Team team;
}
