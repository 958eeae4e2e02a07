package model;

import java.util.List;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.OneToMany;
import javax.persistence.OneToOne;
import org.apache.openjpa.persistence.Dependent;
import org.apache.openjpa.persistence.ElementDependent;

@Entity
class Cover {
    @Id long id;
}

@Entity
class Page {
    @Id long id;
}

@Entity
class Magazine {
    @Id long id;
    @OneToOne @Dependent Cover cover;
    @OneToMany @ElementDependent List<Page> pages;
}
