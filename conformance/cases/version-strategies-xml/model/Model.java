package model;

class Note {
    long id;
    String title;
}

class Site {
    long id;
    String name;
    Integer floors;
}
