package model;

class Author {
    long id;
    String name;
}

class Stock {
    String depot;
    int bin;
}

class Pick {
    long id;
    Author picker;
    Stock stock;
}
