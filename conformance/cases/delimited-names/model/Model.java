package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.Table;

@Entity
@Table(name = "\"Order Line\"")
class OrderLine {
    @Id @Column(name = "\"line no\"") long id;
    @Column(name = "\"Select\"") String choice;
}
