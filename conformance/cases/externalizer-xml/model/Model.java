package model;

import java.net.URI;

class Link {
    long id;
    URI target;
}
