package model;

import java.awt.Point;
import java.util.List;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.PersistentCollection;
import org.apache.openjpa.persistence.jdbc.ElementColumn;
import org.apache.openjpa.persistence.jdbc.ElementColumns;
import org.apache.openjpa.persistence.jdbc.ElementStrategy;

@Entity
class Route {
    @Id long id;

    @PersistentCollection
    @ElementStrategy("point.PointHandler")
    @ElementColumns({@ElementColumn(name = "STOP_X"), @ElementColumn(name = "STOP_Y")})
    List<Point> stops;
}
