package ormxml.runner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.Locale;
import java.util.UUID;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import org.apache.openjpa.util.Proxy;

/** Converts single values from and to their data, as src/conformance/plan/plan.ts defines them. */
final class Scalars {
    private static final DateTimeFormatter MILLISECONDS = new DateTimeFormatterBuilder().appendInstant(3).toFormatter();

    private Scalars() {}

    static Object build(Object shape, Object datum) throws Exception {
        if (datum == null) return null;
        String text = datum.toString();
        // A stand-in class has this enum where not even the name of the real one is known.
        String java = Json.text(shape, "java").replaceFirst("^java\\.lang\\.Enum$", "ormxml.AnyEnum");
        switch (Json.text(shape, "type")) {
            case "byte": return new BigDecimal(text).byteValueExact();
            case "short": return new BigDecimal(text).shortValueExact();
            case "int": return new BigDecimal(text).intValueExact();
            case "long": return new BigDecimal(text).longValueExact();
            case "float": return Double.valueOf(text).floatValue();
            case "char": return text.charAt(0);
            case "chars": return java.contains("Character") ? boxed(text.toCharArray(), Character.class) : text.toCharArray();
            case "big-integer": return new BigInteger(text);
            case "big-decimal": case "number": return new BigDecimal(text);
            case "date": return date(java, Instant.parse(text).toEpochMilli());
            case "instant": return Instant.parse(text);
            case "local-date": return LocalDate.parse(text);
            case "local-time": return LocalTime.parse(text);
            case "local-date-time": return LocalDateTime.parse(text);
            case "offset-time": return OffsetTime.parse(text);
            case "offset-date-time": return OffsetDateTime.parse(text);
            case "uuid": return UUID.fromString(text);
            case "locale": return Locale.forLanguageTag(text.replace('_', '-'));
            case "bytes": return java.contains("Byte") ? boxed(bytes(text), Byte.class) : bytes(text);
            case "serialized": return new ObjectInputStream(new ByteArrayInputStream(bytes(text))).readObject();
            case "enum": return Arrays.stream(Members.load(java).getEnumConstants()).filter(each -> plain(each).equals(text)).findAny().orElseThrow();
            case "ordinal": return Members.load(java).getEnumConstants()[((Number) datum).intValue()];
            default:
                if (java.equals(XMLGregorianCalendar.class.getName())) return DatatypeFactory.newInstance().newXMLGregorianCalendar(text);
                return java.equals(URI.class.getName()) ? URI.create(text) : datum;
        }
    }

    static Object describe(Object shape, Object value) throws Exception {
        if (value == null) return null;
        switch (Json.text(shape, "type")) {
            case "ordinal": return ((Enum<?>) value).ordinal();
            case "serialized": return plain(serialized(value instanceof Proxy ? ((Proxy) value).copy(value) : value));
            default: return plain(value);
        }
    }

    /** The datum of a value whose mapping is not known, such as a query's result. */
    static Object plain(Object value) {
        if (value == null || value instanceof Boolean || value instanceof String) return value;
        if (value instanceof BigDecimal) return ((BigDecimal) value).toPlainString();
        if (value instanceof Long || value instanceof BigInteger) return value.toString();
        if (value instanceof Number) {
            double number = ((Number) value).doubleValue();
            return Double.isFinite(number) ? (Object) number : value.toString();
        }
        if (value instanceof Enum) return ((Enum<?>) value).name();
        if (value instanceof XMLGregorianCalendar || value instanceof URI) return value.toString();
        if (value instanceof Calendar) return plain(((Calendar) value).getTime());
        if (value instanceof Date) return plain(Instant.ofEpochMilli(((Date) value).getTime()));
        if (value instanceof Instant) return MILLISECONDS.format((Instant) value);
        // Java leaves out seconds that are zero.
        if (value instanceof Temporal) return value.toString().replaceFirst("(^|T)(\\d\\d:\\d\\d)(?!:)", "$1$2:00");
        if (value instanceof Character || value instanceof UUID || value instanceof Locale) return value.toString();
        if (!value.getClass().isArray()) return Json.object("fields", Json.object());
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < Array.getLength(value); i++) {
            Object item = Array.get(value, i);
            text.append(item instanceof Byte ? String.format("%02x", item) : item);
        }
        return text.toString();
    }

    private static Object date(String java, long time) {
        switch (java) {
            case "java.sql.Date": return new java.sql.Date(time);
            case "java.sql.Time": return new java.sql.Time(time);
            case "java.sql.Timestamp": return new java.sql.Timestamp(time);
            case "java.util.Date": return new Date(time);
            default:
                Calendar calendar = Calendar.getInstance();
                calendar.setTimeInMillis(time);
                return calendar;
        }
    }

    private static byte[] bytes(String hex) {
        byte[] bytes = new byte[hex.length() / 2];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Integer.parseInt(hex.substring(2 * i, 2 * i + 2), 16);
        return bytes;
    }

    private static byte[] serialized(Object value) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
            stream.writeObject(value);
        }
        return bytes.toByteArray();
    }

    private static Object boxed(Object primitives, Class<?> box) {
        Object array = Array.newInstance(box, Array.getLength(primitives));
        for (int i = 0; i < Array.getLength(array); i++) Array.set(array, i, Array.get(primitives, i));
        return array;
    }
}
