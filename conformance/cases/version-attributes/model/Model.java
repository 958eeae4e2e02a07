package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Version;

@Entity
class ByInt {
    @Id long id;
    @Version int version;
    String label;
}

@Entity
class ByLong {
    @Id long id;
    @Version Long version;
    String label;
}

@Entity
class ByTime {
    @Id long id;
    @Version java.sql.Timestamp changed;
    String label;
}
