import java.lang.reflect.*;
import java.util.*;

/** Makes an object of each class that is named, and prints `class attribute value` for each of its fields. */
public class Construct {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Constructor<?> constructor = Class.forName(name).getDeclaredConstructor();
            constructor.setAccessible(true);
            Object object = constructor.newInstance();
            for (Class<?> type = object.getClass(); type != Object.class; type = type.getSuperclass()) {
                for (Field field : type.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers())) continue;
                    field.setAccessible(true);
                    System.out.println(name + " " + field.getName() + " " + text(field.get(object)));
                }
            }
        }
    }

    private static String text(Object value) {
        if (value instanceof Date) return Math.abs(((Date) value).getTime() - System.currentTimeMillis()) < 60000 ? "now" : "a date";
        if (value instanceof Collection) return "size " + ((Collection<?>) value).size();
        if (value instanceof Map) return "size " + ((Map<?, ?>) value).size();
        if (value instanceof Enum) return ((Enum<?>) value).name();
        if (value instanceof Double || value instanceof Float) return value.toString().replaceAll("\\.0$", "");
        return value == null || value.getClass().getName().startsWith("java.") ? String.valueOf(value) : "an object";
    }
}
