package model;

class Log {
    long id;
    String text;
}

class Note {
    long id;
    String title;
}

class Memo {
    long id;
    String title;
}
