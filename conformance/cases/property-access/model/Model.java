package model;

import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Account {
    private long number;
    private String label;

    @Id
    public long getId() {
        return number;
    }

    public void setId(long id) {
        number = id;
    }

    public String getName() {
        return label;
    }

    public void setName(String name) {
        label = name;
    }
}
