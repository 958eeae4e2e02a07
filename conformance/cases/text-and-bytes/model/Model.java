package model;

import java.io.Serializable;
import java.util.Locale;
import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Lob;

@Entity
class Document {
    @Id String code;
    @Column(length = 12, nullable = false) String title;
    @Column(columnDefinition = "CHAR(4)") String kind;
    char grade;
    Character mark;
    char[] letters;
    byte[] digest;
    @Lob String body;
    Locale language;
    Serializable extra;
}
