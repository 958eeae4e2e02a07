package zoo;

import static javax.persistence.CascadeType.*;
import static javax.persistence.FetchType.LAZY;
import static zoo.common.Names.PREFIX;

import java.util.*;
import javax.persistence.*;
import zoo.common.*;

/** Every annotation of the standard, whether or not they make sense together. */
@Entity(name = "Beast")
@Access(AccessType.FIELD)
@Cacheable(false)
@Table(name = PREFIX + "ANIMAL", schema = "s", catalog = "c",
    uniqueConstraints = @UniqueConstraint(name = "u", columnNames = {"a", "b"}),
    indexes = @Index(name = "i", columnList = "a, b DESC", unique = true))
@SecondaryTables(@SecondaryTable(name = "EXTRA", pkJoinColumns = @PrimaryKeyJoinColumn(name = "ID")))
@PrimaryKeyJoinColumn(name = "P", referencedColumnName = "Q")
@IdClass(Animal.Key.class)
@Inheritance(strategy = InheritanceType.JOINED)
@DiscriminatorColumn(name = "KIND", discriminatorType = DiscriminatorType.INTEGER)
@DiscriminatorValue("1")
@AttributeOverride(name = "a", column = @Column(name = "A"))
@AssociationOverride(name = "b", joinColumns = @JoinColumn(name = "B"))
@EntityListeners({Object.class, Animal.Key.class})
@ExcludeDefaultListeners
@ExcludeSuperclassListeners
@NamedQueries({
  @NamedQuery(name = "all", query = "select a " + "from Beast a", lockMode = LockModeType.READ,
      hints = @QueryHint(name = "h", value = "v"))
})
@NamedNativeQuery(name = "raw", query = "select 1", resultSetMapping = "m")
@SqlResultSetMapping(name = "m",
    entities = @EntityResult(entityClass = Animal.class, fields = @FieldResult(name = "id", column = "i")),
    classes = @ConstructorResult(targetClass = Animal.Key.class, columns = @ColumnResult(name = "k", type = long.class)),
    columns = @ColumnResult(name = "n"))
@SequenceGenerator(name = "seq", sequenceName = "SEQ", initialValue = -1, allocationSize = 20)
@NamedEntityGraph(name = "graph")
public abstract class Animal<K extends Number & Comparable<K>, V> implements java.io.Serializable, Names {
  @Id
  @GeneratedValue(strategy = GenerationType.TABLE, generator = "ids")
  @TableGenerator(name = "ids", table = "IDS", pkColumnName = "K", valueColumnName = "V", pkColumnValue = "animal")
  private K id;

  @EmbeddedId Key key;
  @Version protected int version;

  @Basic(optional = false, fetch = LAZY)
  @Lob
  @Column(name = MIXED, length = LENGTH, precision = 5, scale = 2, nullable = false, unique = true, insertable = false,
      updatable = false, table = "EXTRA", columnDefinition = ESCAPED)
  public byte photo[], thumbnail;

  @Temporal(TemporalType.DATE) Date born;
  @Enumerated(EnumType.STRING) Diet diet;
  @Convert(converter = Flags.class) boolean tame;
  @Transient String mood;
  transient V cache;

  @Embedded
  @AttributeOverrides({@AttributeOverride(name = "part", column = @Column(name = "P"))})
  Key spare;

  @ManyToOne(cascade = {PERSIST, MERGE}, optional = false, targetEntity = Keeper.class)
  @MapsId("part")
  @JoinColumns(value = {@JoinColumn(name = "K1", referencedColumnName = "A"), @JoinColumn(name = "K2")},
      foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
  Object keeper;

  @OneToOne(mappedBy = "favourite", orphanRemoval = true) Keeper fan;

  @OneToMany(cascade = ALL)
  @OrderBy
  @MapKey(name = "name")
  Map<String, ? extends Keeper> byName;

  @ManyToMany
  @JoinTable(name = "FED", joinColumns = @JoinColumn(name = "A"), inverseJoinColumns = @JoinColumn(name = "K"))
  @OrderColumn(name = "N")
  List<Keeper> feeders;

  @ElementCollection(targetClass = String.class)
  @CollectionTable(name = "NOTES")
  @MapKeyClass(Date.class)
  @MapKeyColumn(name = "DAY")
  @MapKeyTemporal(TemporalType.DATE)
  @MapKeyEnumerated
  @MapKeyJoinColumn(name = "J")
  Map notes;

  Map.Entry<int[][], List<? super V>>[] odd;

  @PrePersist @PreUpdate @PreRemove void before() {}
  @PostPersist @PostUpdate @PostRemove @PostLoad private void after() {}
  @Column(name = "LOST") abstract <T> T[] notAGetter(T first, String... rest);

  @Embeddable
  public static final class Key {
    long part;
  }

  @Converter(autoApply = true)
  static class Flags implements AttributeConverter<Boolean, String> {
    public String convertToDatabaseColumn(Boolean flag) { return flag ? "Y" : "N"; }
    public Boolean convertToEntityAttribute(String text) { return "Y".equals(text); }
  }
}
