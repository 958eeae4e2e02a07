package prefixed;

import javax.xml.bind.annotation.*;

@XmlRootElement
public class Memo {
  public String subject;
  @XmlElement(namespace = "urn:extra") public String extra;
}
