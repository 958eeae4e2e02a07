import java.io.StringReader;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** Functions of Oracle and SQL Server that H2 lacks. */
public final class Functions {
    public static BigDecimal toNumber(String text) {
        return text == null ? null : new BigDecimal(text);
    }

    public static String same(String text) {
        return text;
    }

    public static byte[] sameBytes(byte[] bytes) {
        return bytes;
    }

    public static String xmlType(String text) {
        if (text == null) throw new IllegalArgumentException("XMLTYPE of a null is an error on Oracle");
        return text;
    }

    public static String sysContext(String namespace, String name) {
        return "PUBLIC";
    }

    public static String objectId(String name) {
        return name.toUpperCase();
    }

    public static String reverse(String text) {
        return text == null ? null : new StringBuilder(text).reverse().toString();
    }

    public static String character(int code) {
        return String.valueOf((char) code);
    }

    public static Integer datePart(String part, LocalDateTime at) {
        if (at == null) return null;
        switch (part) {
            case "YEAR": return at.getYear();
            case "QUARTER": return at.get(IsoFields.QUARTER_OF_YEAR);
            case "MONTH": return at.getMonthValue();
            case "ISO_WEEK": return at.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case "DAY": return at.getDayOfMonth();
            case "HOUR": return at.getHour();
            case "MINUTE": return at.getMinute();
            case "SECOND": return at.getSecond();
            case "NANOSECOND": return at.get(ChronoField.NANO_OF_SECOND);
            default: throw new IllegalArgumentException(part);
        }
    }

    /** The JDK's XPath 1.0, where the real databases run XQuery. */
    public static String xpath(String xml, String path) throws Exception {
        if (xml == null) return null;
        Node found = (Node) XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(new StringReader(xml)), XPathConstants.NODE);
        return found == null ? null : found.getTextContent();
    }
}
