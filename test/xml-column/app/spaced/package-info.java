@XmlSchema(namespace = "urn:orders", elementFormDefault = XmlNsForm.QUALIFIED)
@XmlAccessorType(XmlAccessType.FIELD)
package spaced;

import javax.xml.bind.annotation.*;
