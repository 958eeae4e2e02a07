package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.PrimaryKeyJoinColumn;
import javax.persistence.SecondaryTable;
import javax.persistence.Version;

@Entity
@SecondaryTable(name = "BIO", pkJoinColumns = @PrimaryKeyJoinColumn(name = "WHO"))
class Person {
    @Id long id;
    @Version int version;
    String name;
    @Column(table = "BIO") String story;
}
