package model;

import java.util.Set;
import javax.persistence.CascadeType;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.OneToMany;

@Entity
class Folder {
    @Id long id;
    String name;
    @ManyToOne Folder parent;
    @OneToMany(mappedBy = "parent", cascade = CascadeType.REMOVE) Set<Folder> children;
}
