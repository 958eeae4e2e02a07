package model;

import javax.persistence.Entity;
import javax.persistence.GeneratedValue;
import javax.persistence.GenerationType;
import javax.persistence.Id;
import javax.persistence.SequenceGenerator;
import javax.persistence.TableGenerator;

@Entity
class ByDefault {
    @Id @GeneratedValue long id;
    String label;
}

@Entity
class ByIdentity {
    @Id @GeneratedValue(strategy = GenerationType.IDENTITY) Integer id;
    String label;
}

@Entity
@SequenceGenerator(name = "lines", sequenceName = "LINE_SEQ", initialValue = 100, allocationSize = 10)
class BySequence {
    @Id @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "lines") long id;
    String label;
}

@Entity
@TableGenerator(name = "blocks", table = "ID_BLOCKS", pkColumnName = "BLOCK", valueColumnName = "NEXT_ID",
    pkColumnValue = "mine", allocationSize = 1)
class ByTable {
    @Id @GeneratedValue(strategy = GenerationType.TABLE, generator = "blocks") long id;
    String label;
}
