package model;

import java.awt.Point;

class Route {
    long id;
    Point hub;
}
