package depot.address;

import java.util.ArrayList;
import java.util.List;
import javax.xml.bind.annotation.XmlAccessType;
import javax.xml.bind.annotation.XmlAccessorType;
import javax.xml.bind.annotation.XmlElement;
import javax.xml.bind.annotation.XmlRootElement;

@XmlRootElement(name = "Destination")
@XmlAccessorType(XmlAccessType.FIELD)
public class Destination {
    @XmlElement(name = "Name")
    public String name;

    @XmlElement(name = "Street")
    public List<String> street = new ArrayList<>();

    @XmlElement(name = "City")
    public String city;
}
