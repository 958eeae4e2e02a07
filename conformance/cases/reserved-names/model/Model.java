package model;

import java.util.Date;
import javax.persistence.Entity;
import javax.persistence.Id;

@Entity
class Account {
    @Id long id;
    String user;
    Date date;
    int order;
    String key;
    String aVeryLongAttributeNameThatNoDatabaseWouldAcceptAsTheNameOfAColumnAtAll;
}
