package model;

class Span {
    Integer low;
    Integer high;
}

class ByAttribute {
    long id;
    Span span;
}

class ByColumn {
    long id;
    Span span;
}

class ByNamed {
    long id;
    Span span;
}

class ByDefault {
    long id;
    Span span;
}

class ByNothing {
    long id;
    Span span;
}
