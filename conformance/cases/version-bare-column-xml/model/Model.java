package model;

class Log {
    long id;
    String text;
}
