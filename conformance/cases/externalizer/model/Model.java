package model;

import java.net.URI;
import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.Externalizer;
import org.apache.openjpa.persistence.Factory;
import org.apache.openjpa.persistence.Persistent;

@Entity
class Link {
    @Id long id;
    @Persistent @Externalizer("toString") @Factory("create") URI target;
}
