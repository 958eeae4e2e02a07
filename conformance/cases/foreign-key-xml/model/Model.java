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
    Set<Author> authors;
    Set<Author> readers;
}
