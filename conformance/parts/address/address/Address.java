package address;

import javax.xml.bind.annotation.*;

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = "Address", propOrder = {"name", "street", "city"})
public class Address {
    @XmlElement(name = "Name") public String name;
    @XmlElement(name = "Street") public java.util.List<String> street = new java.util.ArrayList<>();
    @XmlElement(name = "City") public String city;
}
