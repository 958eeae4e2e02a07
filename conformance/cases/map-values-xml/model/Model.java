package model;

import java.util.Map;

class Magazine {
    long id;
    Map<Integer, String> titles;
}
