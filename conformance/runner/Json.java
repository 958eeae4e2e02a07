package ormxml.runner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** As much JSON as the runner needs, so that it brings no library onto the application's class path. */
final class Json {
    private final String text;
    private int at;

    private Json(String text) {
        this.text = text;
    }

    /** Reads what JSON.stringify writes: there is no white space between tokens. */
    static Object parse(String text) {
        return new Json(text).value();
    }

    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        return object;
    }

    @SuppressWarnings("unchecked")
    static Map<String, Object> map(Object value) {
        return value instanceof Map ? (Map<String, Object>) value : Map.of();
    }

    static Object get(Object object, String name) {
        return map(object).get(name);
    }

    static String text(Object object, String name) {
        return (String) get(object, name);
    }

    static boolean flag(Object object, String name) {
        return Boolean.TRUE.equals(get(object, name));
    }

    static List<?> list(Object object, String name) {
        Object value = get(object, name);
        return value == null ? List.of() : (List<?>) value;
    }

    static String write(Object value) {
        List<String> parts = new ArrayList<>();
        if (value instanceof Map) {
            map(value).forEach((name, each) -> parts.add(write(name) + ":" + write(each)));
            return "{" + String.join(",", parts) + "}";
        }
        if (value instanceof List) {
            for (Object each : (List<?>) value) parts.add(write(each));
            return "[" + String.join(",", parts) + "]";
        }
        if (!(value instanceof String)) return String.valueOf(value);
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : ((String) value).toCharArray()) {
            if (c < ' ' || c > '~' || c == '"' || c == '\\') quoted.append(String.format("\\u%04x", (int) c));
            else quoted.append(c);
        }
        return quoted.append('"').toString();
    }

    private Object value() {
        if (take("null")) return null;
        if (take("true")) return true;
        if (take("false")) return false;
        if (take("\"")) return string();
        if (take("[")) {
            List<Object> list = new ArrayList<>();
            for (; !take("]"); take(",")) list.add(value());
            return list;
        }
        if (take("{")) {
            Map<String, Object> object = new LinkedHashMap<>();
            for (; !take("}"); take(",")) {
                String name = (String) value();
                take(":");
                object.put(name, value());
            }
            return object;
        }
        int start = at;
        while (at < text.length() && ",]}".indexOf(text.charAt(at)) < 0) at++;
        return Double.valueOf(text.substring(start, at));
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        while (!take("\"")) {
            if (take("\\u")) string.append((char) Integer.parseInt(text.substring(at, at += 4), 16));
            else if (take("\\")) string.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(text.charAt(at++))));
            else string.append(text.charAt(at++));
        }
        return string.toString();
    }

    private boolean take(String token) {
        boolean found = text.startsWith(token, at);
        if (found) at += token.length();
        return found;
    }
}
