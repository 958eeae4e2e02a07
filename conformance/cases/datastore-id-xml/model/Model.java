package model;

class Log {
    String text;
}

class Note {
    String title;
    Log log;
}
