package zoo.common;

public interface Names {
  String PREFIX = "ZOO_";
  int BASE = 010 + 0x10;
  int LENGTH = (BASE << 2) + 'a' - (int) 1.9;
  long BIG = Integer.MAX_VALUE + 1L;
  String MIXED = PREFIX + LENGTH + '-' + 1.0f + (LENGTH > 100 ? "long" : "short") + true + (char) 65 + 7 / 2;
  String ESCAPED = "tab\t\"quoted\" \u00e9 \101 \0";

  enum Diet { MEAT, PLANTS { @Override public String toString() { return "green"; } }, BOTH }
}
