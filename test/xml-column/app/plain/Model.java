package plain;

import java.math.*;
import java.net.URI;
import java.util.*;
import javax.xml.bind.annotation.*;
import javax.xml.bind.annotation.adapters.*;
import javax.xml.datatype.*;
import javax.xml.namespace.QName;

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Scalars {
  String text;
  boolean flag;
  Boolean maybe;
  char letter;
  byte tiny;
  short small;
  int count;
  Long big;
  float single;
  Double real;
  BigInteger huge;
  BigDecimal price;
  byte[] bytes;
  @XmlJavaTypeAdapter(HexBinaryAdapter.class) byte[] hex;
  Date moment;
  @XmlSchemaType(name = "date") Date day;
  Calendar calendar;
  XMLGregorianCalendar gregorian;
  @XmlSchemaType(name = "date") XMLGregorianCalendar gregorianDay;
  @XmlSchemaType(name = "time") XMLGregorianCalendar gregorianTime;
  Duration duration;
  UUID uuid;
  URI uri;
  QName qname;
  Colour colour;
  @XmlJavaTypeAdapter(CollapsedStringAdapter.class) String token;
  @XmlJavaTypeAdapter(NormalizedStringAdapter.class) String line;
  static String shared;
  transient String cached;
  @XmlTransient String hidden;
}

enum Colour { RED, @XmlEnumValue("light-blue") LIGHT_BLUE }

@XmlRootElement(name = "attrs")
@XmlAccessorType(XmlAccessType.FIELD)
class Attributes {
  @XmlAttribute String zeta;
  @XmlAttribute(name = "n") int number;
  @XmlAttribute Colour colour;
  @XmlAttribute List<Integer> sizes;
  @XmlAttribute(namespace = "http://www.w3.org/XML/1998/namespace") String lang;
  @XmlAttribute String URLPath;
  Money money;
}

@XmlAccessorType(XmlAccessType.FIELD)
class Money {
  @XmlValue BigDecimal amount;
  @XmlAttribute String currency;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Lists {
  List<String> bare;
  @XmlElement(name = "n") int[] numbers;
  @XmlElementWrapper(name = "prices") @XmlElement(name = "price") List<Money> wrapped;
  @XmlElementWrapper(nillable = true) List<String> nilWrapper;
  @XmlList List<String> words;
  @XmlElement(nillable = true) String nillable;
  @XmlElement(defaultValue = "7") Integer defaulted;
  @XmlElement Set<Colour> colours;
  Map<String, Money> byName;
  @XmlElements({
    @XmlElement(name = "int", type = Integer.class),
    @XmlElement(name = "string", type = String.class),
    @XmlElement(name = "money", type = Money.class)
  })
  List<Object> choices;
}

@XmlAccessorType(XmlAccessType.FIELD)
@XmlSeeAlso({Circle.class, Square.class, Cube.class})
abstract class Shape {
  @XmlAttribute String id;
  String label;
}

@XmlRootElement
class Circle extends Shape {
  @XmlAttribute int radius;
}

@XmlRootElement(name = "box")
@XmlType(name = "square-type")
class Square extends Shape {
  int side;
}

class Cube extends Square {
  int depth;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Drawing {
  Shape main;
  List<Shape> layer;
  @XmlElementRef List<Shape> parts;
  Drawing inset;
}

/** With no annotation but the root's, as most classes that were not generated are. */
@XmlRootElement
class URLBean {
  public String zField;
  public String aField;
  private String name;
  private boolean active;
  private String URL;
  private int age;

  public String getName() { return name; }
  public void setName(String name) { this.name = name; }
  public boolean isActive() { return active; }
  public void setActive(boolean active) { this.active = active; }
  public String getURL() { return URL; }
  public void setURL(String URL) { this.URL = URL; }
  public int getAge() { return age; }
  public void setAge(int age) { this.age = age; }
  public String getDerived() { return "never written"; }
}

@XmlTransient
@XmlAccessorType(XmlAccessType.FIELD)
class Audited {
  String author;
}

@XmlRootElement
@XmlType(propOrder = {"title", "author", "body"})
class Ordered extends Audited {
  @XmlAttribute String b;
  String body;
  @XmlAttribute String a;
  String title;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
@XmlAccessorOrder(XmlAccessOrder.ALPHABETICAL)
class Sorted {
  String pear;
  @XmlElement(name = "zz") String apple;
  @XmlElement(name = "aa") String quince;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Open {
  String known;
  @XmlAnyElement List<org.w3c.dom.Element> rest;
  @XmlAnyAttribute Map<QName, String> others;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Prose {
  @XmlMixed @XmlElementRef(type = Circle.class) List<Object> content;
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Loose {
  Object anything;
  @XmlJavaTypeAdapter(YearAdapter.class) java.time.Year year;
}

class YearAdapter extends XmlAdapter<Integer, java.time.Year> {
  public java.time.Year unmarshal(Integer value) { return java.time.Year.of(value); }
  public Integer marshal(java.time.Year year) { return year.getValue(); }
}

@XmlRootElement
@XmlAccessorType(XmlAccessType.FIELD)
class Page<T extends Money> {
  T total;
  List<? extends Money> lines;
}
