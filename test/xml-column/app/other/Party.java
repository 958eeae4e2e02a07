package other;

import javax.xml.bind.annotation.*;

@XmlType(namespace = "urn:parties")
public class Party {
  @XmlElement(namespace = "urn:parties") public String name;
}
