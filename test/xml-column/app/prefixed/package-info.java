@XmlSchema(
    namespace = "urn:memo",
    xmlns = {@XmlNs(prefix = "m", namespaceURI = "urn:memo"), @XmlNs(prefix = "unused", namespaceURI = "urn:unused")})
package prefixed;

import javax.xml.bind.annotation.*;
