package model;

import java.util.List;

class Author {
    long id;
    String name;
}

class Credits {
    String remark;
    Author editor;
    List<Author> writers;
}

class Magazine {
    long id;
    Credits credits;
}
