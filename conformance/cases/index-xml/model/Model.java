package model;

import java.util.Set;

class Author {
    long id;
    String name;
}

class Magazine {
    long id;
    Author founder;
    Author editor;
    Set<String> keywords;
}

class Paper {
    long id;
    Set<Author> authors;
}
