package model;

import java.util.List;

class Track {
    long id;
}

class Playlist {
    long id;
    List<Track> plain;
    List<Track> sized;
    List<Track> defined;
    List<Track> fixed;
    List<Track> loose;
}
