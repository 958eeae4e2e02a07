package model;

import java.util.Map;

class Span {
    Integer low;
    Integer high;
}

class Chart {
    long id;
    Map<String, Span> ranges;
}

class Grid {
    long id;
    Map<Cell, String> labels;
}
