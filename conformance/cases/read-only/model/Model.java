package model;

import javax.persistence.Entity;
import javax.persistence.Id;
import org.apache.openjpa.persistence.ReadOnly;
import org.apache.openjpa.persistence.UpdateAction;

@Entity
class Invoice {
    @Id long id;
    @ReadOnly(UpdateAction.IGNORE) String issuer;
    @ReadOnly(UpdateAction.RESTRICT) String serial;
    String remark;
}
