package zoo;

import java.util.*;
import javax.persistence.CascadeType;
import javax.persistence.Column;
import javax.persistence.Entity;
import org.apache.openjpa.jdbc.meta.strats.StateComparisonVersionStrategy;
import org.apache.openjpa.persistence.*;
import org.apache.openjpa.persistence.jdbc.*;

/** Every annotation of OpenJPA, whether or not they make sense together. */
@Entity
@DataStoreId(generator = Generator.UUID_HEX)
@DataStoreIdColumn(name = "OID", precision = 12)
@VersionColumns({@VersionColumn(name = "V1"), @VersionColumn(name = "V2", table = "EXTRA")})
@VersionStrategy(StateComparisonVersionStrategy.ALIAS)
@DiscriminatorStrategy("class-name")
@Strategy("vertical")
@ForeignKey(name = "FK_PARENT")
@MappingOverride(name = "inherited", columns = @Column(name = "I"))
@FetchGroups(@FetchGroup(name = "g", postLoad = true, attributes = @FetchAttribute(name = "size", recursionDepth = -1)))
@SubclassFetchMode(FetchMode.JOIN)
@DataCache(enabled = false)
@ManagedInterface
public class Cage {
  @Persistent(optional = false)
  @Strategy("zoo.SizeHandler")
  @Columns({@Column(name = "W"), @Column(name = "H")})
  @Index(name = "I_SIZE", unique = true)
  @Unique(deferred = true)
  @ReadOnly(UpdateAction.IGNORE)
  @LoadFetchGroup("g")
  Object size;

  @Persistent(cascade = CascadeType.ALL)
  @Type(Keeper.class)
  @XJoinColumn(name = "K", referencedAttributeName = "name")
  @ForeignKey(deleteAction = ForeignKeyAction.CASCADE, updateAction = ForeignKeyAction.NULL, deferred = true)
  @Dependent
  @ClassCriteria
  @Nonpolymorphic(NonpolymorphicType.JOINABLE)
  @InverseLogical("cage")
  @EagerFetchMode(FetchMode.NONE)
  Object keeper;

  @Persistent(embedded = true)
  @EmbeddedMapping(nullIndicatorColumnName = EmbeddedMapping.TRUE,
      overrides = @MappingOverride(name = "part", joinColumns = @XJoinColumn(name = "J"),
          elementJoinColumns = @ElementJoinColumn(name = "E"), containerTable = @ContainerTable(name = "T")))
  Animal.Key lock;

  @PersistentCollection(elementType = Keeper.class, elementCascade = CascadeType.PERSIST)
  @ContainerTable(name = "VISITS", joinColumns = @XJoinColumn(name = "C"), joinForeignKey = @ForeignKey,
      joinIndex = @Index(enabled = false))
  @ElementJoinColumn(name = "V")
  @ElementForeignKey(name = "FK_V")
  @ElementIndex
  @ElementDependent
  @ElementClassCriteria
  @ElementNonpolymorphic
  @OrderColumn(enabled = false)
  @LRS
  Collection visitors;

  @PersistentMap(keyEmbedded = true, keyCascade = CascadeType.REMOVE)
  @KeyType(Animal.Key.class)
  @KeyColumns(@KeyColumn(name = "K"))
  @KeyJoinColumn(name = "KJ")
  @KeyForeignKey(enabled = false)
  @KeyIndex(name = "I_K")
  @KeyDependent(false)
  @KeyEmbeddedMapping(nullIndicatorAttributeName = "part")
  @KeyStrategy("zoo.KeyHandler")
  @ElementType(String.class)
  @ElementColumn(name = "E", length = 9)
  @ElementEmbeddedMapping(overrides = @XMappingOverride(name = "x", keyColumns = @KeyColumn(name = "X")))
  @ElementStrategy("zoo.ElementHandler")
  Map labels;

  @ExternalValues({"true=Y", "false = 'N, no'"}) boolean open;
  @Externalizer("toString") @Factory("valueOf") java.net.URL page;
  @DetachedState Object state;
}
