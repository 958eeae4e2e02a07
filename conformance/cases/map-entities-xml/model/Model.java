package model;

import java.util.Map;

class Author {
    long id;
    String name;
}

class Magazine {
    long id;
    Map<Author, Integer> fees;
}

class Paper {
    long id;
    Map<String, Author> columnists;
}
