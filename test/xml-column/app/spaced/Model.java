package spaced;

import java.util.List;
import javax.xml.bind.annotation.*;

@XmlRootElement
class Order {
  @XmlAttribute String id;
  String customer;
  List<Line> line;
  @XmlElement(nillable = true) String note;
}

@XmlSeeAlso(GiftLine.class)
class Line {
  String sku;
}

class GiftLine extends Line {
  String greeting;
}

@XmlRootElement
class Invoice {
  @XmlElement(namespace = "urn:tax") String rate;
  @XmlAttribute(namespace = "urn:audit") String by;
  other.Party party;
  String number;
}

@XmlRootElement
class Receipt {
  @XmlElement(namespace = "") String local;
  String qualified;
}

@XmlRootElement
class Stamp {
  @XmlAttribute(namespace = "urn:orders") String by;
  String text;
}
