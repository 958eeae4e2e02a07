package model;

import java.awt.Point;
import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.Persistent;
import org.apache.openjpa.persistence.jdbc.Columns;
import org.apache.openjpa.persistence.jdbc.Strategy;

@Entity
class Route {
    @Id long id;

    @Persistent
    @Strategy("point.PointHandler")
    @Columns({@Column(name = "HUB_X"), @Column(name = "HUB_Y")})
    Point hub;

    @Persistent @Strategy("point.PointHandler") Point spot;
}
