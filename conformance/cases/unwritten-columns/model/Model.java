package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.JoinColumn;
import javax.persistence.ManyToOne;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
class Post {
    @Id long id;
    @Column(insertable = false) String moderated;
    @Column(updatable = false) String created;
    @ManyToOne @JoinColumn(name = "AUTHOR_ID") Author author;
    @Column(name = "AUTHOR_ID", insertable = false, updatable = false) Long authorId;
}
