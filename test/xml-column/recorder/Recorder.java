import java.io.*;
import java.lang.reflect.*;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.stream.*;
import javax.xml.bind.*;

/**
 * Each line of input is a class name, a tab, and a document in Base64. Each line of output is JSON: the fields of the
 * object that JAXB read, and the document that it writes for that object. The contexts are made as OpenJPA makes them.
 */
public class Recorder {
  private static final Map<Object, JAXBContext> CONTEXTS = new HashMap<>();

  public static void main(String[] arguments) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      String[] parts = line.split("\t");
      try {
        Object value = read(Class.forName(parts[0]), new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8));
        System.out.println("{\"fields\":" + json(value) + ",\"written\":" + json(write(value)) + "}");
      } catch (JAXBException | RuntimeException failure) {
        System.err.println(parts[0] + ": " + failure);
        System.out.println("{\"failure\":" + json(failure.getClass().getSimpleName()) + "}");
      }
    }
  }

  private static Object read(Class<?> type, String xml) throws JAXBException {
    String name = type.getPackageName();
    if (!CONTEXTS.containsKey(name)) CONTEXTS.put(name, JAXBContext.newInstance(name));
    return type.cast(CONTEXTS.get(name).createUnmarshaller().unmarshal(new StringReader(xml)));
  }

  private static String write(Object value) throws JAXBException {
    Class<?> type = value.getClass();
    if (!CONTEXTS.containsKey(type)) CONTEXTS.put(type, JAXBContext.newInstance(type));
    StringWriter text = new StringWriter();
    CONTEXTS.get(type).createMarshaller().marshal(value, text);
    return text.toString();
  }

  /** Every simple value is a string. Nulls and empty lists are left out of an object. */
  private static String json(Object value) {
    if (value == null) return "null";
    if (value instanceof JAXBElement) return json(((JAXBElement<?>) value).getValue());
    if (value instanceof Date) return json(((Date) value).toInstant().toEpochMilli());
    if (value instanceof Calendar) return json(((Calendar) value).getTime());
    if (value instanceof BigDecimal) return json(((BigDecimal) value).toPlainString());
    if (value instanceof Float || value instanceof Double) return json(new Formatter(Locale.ROOT).format("%.6e", value));
    if (value instanceof org.w3c.dom.Element) return json("XML");
    if (value instanceof Map) return json(((Map<?, ?>) value).entrySet());
    if (value instanceof Map.Entry) return json(Arrays.asList(((Map.Entry<?, ?>) value).getKey(), ((Map.Entry<?, ?>) value).getValue()));
    if (value instanceof Collection) return json(((Collection<?>) value).toArray());
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> json(Array.get(value, i))).collect(Collectors.joining(",", "[", "]"));
    }
    return value instanceof Enum || value.getClass().getModule().isNamed() ? quoted(value.toString()) : fields(value);
  }

  private static String fields(Object value) {
    StringJoiner fields = new StringJoiner(",", "{", "}").add("\"$type\":" + quoted(value.getClass().getSimpleName()));
    for (Class<?> type = value.getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        field.setAccessible(true);
        try {
          String text = json(field.get(value));
          if (!text.equals("null") && !text.equals("[]")) fields.add(quoted(field.getName()) + ":" + text);
        } catch (IllegalAccessException impossible) {
          throw new IllegalStateException(impossible);
        }
      }
    }
    return fields.toString();
  }

  private static String quoted(String text) {
    return text.chars()
        .mapToObj(c -> c < 32 || c > 126 || c == '"' || c == '\\' ? String.format("\\u%04x", c) : Character.toString(c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
