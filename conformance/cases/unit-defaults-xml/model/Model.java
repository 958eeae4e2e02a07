package model;

class Payment {
    long id;
    int amount;
}

class Card extends Payment {
    String digits;
}

class Till {
    long id;
    Payment latest;
}
