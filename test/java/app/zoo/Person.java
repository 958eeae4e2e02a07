package zoo;

@javax.persistence.MappedSuperclass
public abstract class Person {
  private String name;

  @javax.persistence.Id public String getName() { return name; }
  public void setName(String name) { this.name = name; }
}
