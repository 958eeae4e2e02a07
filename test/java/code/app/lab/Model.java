package lab;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Timestamp;
import java.util.*;
import javax.persistence.*;
import org.apache.openjpa.persistence.Externalizer;
import org.apache.openjpa.persistence.Factory;
import org.apache.openjpa.persistence.Persistent;

final class Defaults {
    static final BigDecimal RATE = new BigDecimal("0.215").setScale(2, RoundingMode.HALF_EVEN);

    static String key() {
        return UUID.randomUUID().toString();
    }

    static String label(String name, int number) {
        return number > 1 ? String.format("%s-%03d", name, number) : name;
    }
}

@Embeddable
class Place {
    String country = "BE";
    int floor = -1;
    String city;

    Place() {}

    Place(String city) {
        this.city = city;
    }
}

@MappedSuperclass
abstract class Tracked {
    @Id String id = Defaults.key();
    @Temporal(TemporalType.TIMESTAMP) Date created = new Date();
    Timestamp touched;
    Timestamp due = new Timestamp(created.getTime() + 90 * 60_000L);
    String kind;

    Tracked(String kind) {
        this.kind = kind + "/" + family();
    }

    abstract String family();

    @PreUpdate
    void touch() {
        touched = new Timestamp(System.currentTimeMillis());
    }
}

@Entity
@EntityListeners(Counter.class)
class Ticket extends Tracked {
    static final int FIRST = 3;
    private transient StringBuilder notes = new StringBuilder(System.getProperty("user.name"));

    boolean visible = true;
    int attempts = FIRST;
    long overflowed = Integer.MAX_VALUE + FIRST;
    char grade = 'A' + 1;
    float weight = 0.1f;
    Boolean flagged = Boolean.FALSE;
    Long quota = 5L;
    @Enumerated(EnumType.STRING) Stage stage = Stage.OPEN;
    String shown = Stage.HELD.toString() + Stage.CLOSED.name() + Stage.OPEN.code();
    @Column(precision = 10, scale = 2) BigDecimal rate = Defaults.RATE;
    String label;
    String summary;
    int writes;
    @Embedded Place place = new Place("Ghent");
    @ElementCollection List<String> tags = new ArrayList<>(Arrays.asList("new", "unread"));

    {
        attempts *= 2;
    }

    Ticket() {
        this("ticket", 7);
    }

    Ticket(String name, int number) {
        super("t");
        label = Defaults.label(name, number);
        if (number < 0) notes.reverse();
    }

    @Override
    String family() {
        return "desk" + attempts;
    }

    @PrePersist
    void summarize() {
        if (stage == null) stage = Stage.HELD;
        switch (stage) {
            case CLOSED:
                summary = "done";
                break;
            default:
                summary = stage + ":" + (label == null ? 0 : label.length());
        }
    }
}

@Entity
class Person {
    private long id;
    private String mail;
    private boolean active = true;
    private String given = "nobody";

    @Id
    public long getId() {
        return id;
    }

    public void setId(long id) {
        this.id = id;
    }

    public String getEmail() {
        return mail;
    }

    public void setEmail(String email) {
        mail = email == null ? null : email.toUpperCase(Locale.ROOT);
    }

    public String getActiveFlag() {
        return active ? "Y" : "N";
    }

    public void setActiveFlag(String flag) {
        active = "Y".equals(flag);
    }

    public String getName() {
        return given;
    }

    public void setName(String name) {
        given = name;
    }
}

@Entity
class Invoice {
    @Id long id;
    @Persistent @Externalizer("cents") @Factory("Money.ofCents") Money total;
    @Persistent @Externalizer("code") @Factory("Stage.ofCode") Stage stage = Stage.HELD;
}
