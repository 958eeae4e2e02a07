package model;

import java.math.BigDecimal;
import java.math.BigInteger;
import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Figures {
    @Id int id;
    byte tiny;
    short little;
    int whole;
    long large;
    float single;
    double twice;
    Integer boxed;
    Long boxedLarge;
    Double boxedTwice;
    BigInteger huge;
    BigDecimal exact;
    @Column(precision = 22, scale = 4) BigDecimal money;
    boolean flag;
    Boolean maybe;
}
