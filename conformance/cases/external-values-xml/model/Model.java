package model;

class Event {
    long id;
    String level;
}
