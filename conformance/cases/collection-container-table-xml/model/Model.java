package model;

import java.util.List;
import java.util.Set;

class Magazine {
    long id;
    List<String> keywords;
}

class Paper {
    long id;
    Set<Integer> years;
}
