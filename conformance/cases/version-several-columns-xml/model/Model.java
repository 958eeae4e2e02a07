package model;

class Ledger {
    long id;
    String holder;
    String memo;
}
