package model;

import javax.persistence.Basic;
import javax.persistence.Entity;
import javax.persistence.FetchType;
import javax.persistence.Id;
import javax.persistence.Lob;

@Entity
class Scan {
    @Id long id;
    @Lob byte[] image;
    @Lob @Basic(fetch = FetchType.LAZY) String transcript;
}
