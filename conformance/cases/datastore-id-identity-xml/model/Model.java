package model;

class Log {
    String text;
}
