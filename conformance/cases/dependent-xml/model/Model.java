package model;

import java.util.List;

class Page {
    long id;
}

class Magazine {
    long id;
    Page cover;
    List<Page> pages;
}
