package model;

import javax.persistence.Column;
import javax.persistence.Entity;
import javax.persistence.Id;
import javax.persistence.SecondaryTable;
import org.apache.openjpa.persistence.jdbc.VersionColumn;
import org.apache.openjpa.persistence.jdbc.VersionColumns;

@Entity
@SecondaryTable(name = "LEDGER_MEMO")
@VersionColumns({@VersionColumn(name = "V_MAIN"), @VersionColumn(name = "V_MEMO", table = "LEDGER_MEMO")})
class Ledger {
    @Id long id;
    String holder;
    @Column(table = "LEDGER_MEMO") String memo;
}
