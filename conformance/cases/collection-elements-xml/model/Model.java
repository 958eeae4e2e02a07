package model;

import java.util.List;
import java.util.Set;

class Span {
    Integer low;
    Integer high;
}

class Author {
    long id;
    String name;
}

class Route {
    long id;
    List<Span> legs;
}

class Magazine {
    long id;
    List<Author> authors;
}

class Paper {
    long id;
    Set<Author> authors;
}
