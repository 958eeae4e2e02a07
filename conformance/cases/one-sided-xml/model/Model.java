package model;

import java.util.Collection;

class LineItem {
    long id;
    String label;
}

class Subscription {
    long id;
    Collection<LineItem> items;
}
