package address;

import javax.xml.bind.annotation.*;

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = "USA_Address", propOrder = {"state", "zip"})
public class USAAddress extends Address {
    @XmlElement(name = "State") public String state;
    @XmlElement(name = "ZIP") public int zip;
}
