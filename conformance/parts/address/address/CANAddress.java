package address;

import javax.xml.bind.annotation.*;

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
@XmlType(name = "CAN_Address", propOrder = {"province", "postalCode"})
public class CANAddress extends Address {
    @XmlElement(name = "Province") public String province;
    @XmlElement(name = "PostalCode") public String postalCode;
}
