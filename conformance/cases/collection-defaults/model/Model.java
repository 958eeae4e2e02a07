package model;

import java.util.List;
import java.util.Set;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;

@Entity
class Magazine {
    @Id long id;
    @PersistentCollection List<String> keywords;
    @PersistentCollection Set<Integer> years;
    @PersistentCollection String[] sections;
}
