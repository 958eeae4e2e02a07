package model;

import java.util.Date;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.ManyToOne;
import javax.persistence.NamedQueries;
import javax.persistence.NamedQuery;
import javax.persistence.Version;

@Entity
class Author {
    @Id long id;
    String name;
}

@Entity
@NamedQueries({
    @NamedQuery(name = "byTitle", query = "select b from Book b where b.title = :title"),
    @NamedQuery(name = "since", query = "select b.title, b.pages from Book b where b.printed >= ?1 order by b.pages desc"),
    @NamedQuery(name = "byAuthor", query = "select b from Book b where b.author = :author"),
    @NamedQuery(name = "among", query = "select b.id from Book b join b.author a where a.name in :names"),
    @NamedQuery(name = "totals", query = "select count(b), sum(b.pages), avg(b.pages), max(b.printed) from Book b"),
    @NamedQuery(name = "reprint", query = "update Book b set b.pages = b.pages + :more where b.id = :id"),
    @NamedQuery(name = "pulp", query = "delete from Book b where b.title like :title")})
class Book {
    @Id long id;
    @Version int version;
    String title;
    int pages;
    Date printed;
    @ManyToOne Author author;
}
