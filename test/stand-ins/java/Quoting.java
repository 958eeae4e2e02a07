import java.math.BigInteger;

final class Quoting {
    /** Bytes as hex, and anything else as its text. */
    static String value(Object value) {
        if (value == null) return "null";
        if (!(value instanceof byte[])) return json(value.toString());
        byte[] bytes = (byte[]) value;
        return json(bytes.length == 0 ? "" : String.format("%0" + 2 * bytes.length + "x", new BigInteger(1, bytes)));
    }

    static String json(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (char each : text.toCharArray()) {
            if (each >= ' ' && each <= '~' && each != '"' && each != '\\') quoted.append(each);
            else quoted.append("\\u").append(Integer.toHexString(0x10000 | each), 1, 5);
        }
        return quoted.append('"').toString();
    }
}
