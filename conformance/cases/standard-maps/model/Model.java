package model;

import java.util.Map;
import javax.persistence.ElementCollection;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.MapKey;
import javax.persistence.MapKeyColumn;
import javax.persistence.MapKeyJoinColumn;
import javax.persistence.OneToMany;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Chapter {
    @Id long id;
    String heading;
    @ManyToOne Book book;
}

@Entity
class Book {
    @Id long id;
    @ElementCollection @MapKeyColumn(name = "LANG") Map<String, String> titles;
    @OneToMany(mappedBy = "book") @MapKey(name = "heading") Map<String, Chapter> chapters;
    @ElementCollection @MapKeyJoinColumn(name = "WHO") Map<Author, Integer> shares;
}
