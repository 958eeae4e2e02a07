/** orm.xml, 1.0 to 3.2. The notation is explained in notation.ts. */
export const ORM_GRAMMAR = `
entity-mappings = description? %mappings @version:version-number!
mappings = persistence-unit-metadata? package? schema? catalog? access? sequence-generator* table-generator* %queries
  mapped-superclass* entity* embeddable* [2.1.. converter*]
persistence-unit-metadata = %described xml-mapping-metadata-complete:empty? persistence-unit-defaults?
persistence-unit-defaults = %described schema? catalog? [2.0.. delimited-identifiers:empty?] access?
  cascade-persist:empty? entity-listeners?
converter = description? @class! @auto-apply:boolean

# Parts that many elements share
empty =
described = [2.0.. description?]
commented = [3.2.. comment?]
checked = [3.2.. check-constraint*]
optioned = [3.2.. @options]
keyed = [2.1.. foreign-key?]
class-named = @class!

# Classes
entity = description? table? secondary-table* %joined-by-primary-key id-class:class-named? inheritance?
  discriminator-value? discriminator-column? sequence-generator? table-generator? %queries %lifecycle
  attribute-override* association-override* [2.1.. convert* named-entity-graph*] attributes?
  @name %managed [2.0.. @cacheable:boolean]
mapped-superclass = description? id-class:class-named? %lifecycle attributes? %managed
embeddable = description? attributes:embeddable-attributes? %managed
managed = @class! @access:access @metadata-complete:boolean
inheritance = @strategy:inheritance-strategy
lifecycle = exclude-default-listeners:empty? exclude-superclass-listeners:empty? entity-listeners? %callbacks
entity-listeners = entity-listener*
entity-listener = %described %callbacks @class!
callbacks = pre-persist:callback? post-persist:callback? pre-remove:callback? post-remove:callback?
  pre-update:callback? post-update:callback? post-load:callback?
callback = %described @method-name!

# Attributes
attributes = %described (id* | embedded-id?) basic* [..3.1 version*] [3.2.. version?] many-to-one* one-to-many*
  one-to-one* many-to-many* [2.0.. element-collection*] embedded* transient*
embeddable-attributes = basic* [2.0.. many-to-one* one-to-many* one-to-one* many-to-many* element-collection* embedded*]
  transient*
member = @name! [2.0.. @access:access]
id = column? generated-value? temporal? table-generator? sequence-generator? %member
embedded-id = attribute-override* %member
basic = column? (lob:empty? | temporal? | enumerated? | [2.1.. convert?]) %member @fetch:fetch @optional:boolean
version = column? temporal? %member
embedded = attribute-override* [2.0.. association-override*] [2.1.. convert*] %member
transient = @name!
element-collection = %ordered %mapped
  (column? (temporal? | enumerated? | lob:empty?) | attribute-override* association-override* [2.1.. convert*])
  collection-table? %member @target-class @fetch:fetch
attribute-override = %described column @name!
association-override = [..1.0 join-column+] [2.0.. description? (join-column* %keyed | join-table?)] @name!
convert = description? @converter @attribute-name @disable-conversion:boolean

# Relations
many-to-one = (join-column* %keyed | join-table?) %relation %to-one
one-to-one = (%joined-by-primary-key | join-column* %keyed | join-table?) %relation %to-one @mapped-by
  [2.0.. @orphan-removal:boolean]
one-to-many = %ordered %mapped (join-table? | join-column* %keyed) %relation @mapped-by [2.0.. @orphan-removal:boolean]
many-to-many = %ordered %mapped join-table? %relation @mapped-by
relation = cascade? %member @target-entity @fetch:fetch
to-one = @optional:boolean [2.0.. @maps-id @id:boolean]
cascade = cascade-all:empty? cascade-persist:empty? cascade-merge:empty? cascade-remove:empty? cascade-refresh:empty?
  [2.0.. cascade-detach:empty?]
ordered = (order-by? | [2.0.. order-column?])
mapped = (map-key? | [2.0.. map-key-class:class-named?
  (map-key-temporal:temporal? | map-key-enumerated:enumerated?
    | map-key-attribute-override:attribute-override* [2.1.. map-key-convert:convert*])
  (map-key-column? | map-key-join-column* [2.1.. map-key-foreign-key:foreign-key?])])
map-key = @name

# Tables
table = %commented %constrained %checked @name %placed
secondary-table = %commented %joined-by-primary-key %constrained [3.2.. foreign-key?] %checked @name! %placed
join-table = %commented join-column* %keyed inverse-join-column:join-column* [2.1.. inverse-foreign-key:foreign-key?]
  %constrained %checked @name %placed
collection-table = join-column* %keyed %constrained @name %placed
placed = @catalog @schema %optioned
constrained = unique-constraint* [2.1.. index*]
joined-by-primary-key = primary-key-join-column* [2.1.. primary-key-foreign-key:foreign-key?]
unique-constraint = column-name+ [2.0.. @name] %optioned
index = description? @name @column-list! @unique:boolean %optioned
foreign-key = description? @name @constraint-mode:constraint-mode @foreign-key-definition %optioned
check-constraint = @name @constraint! @options

# Columns
column = %commented %checked %map-key-column [3.2.. @second-precision:int]
map-key-column = %order-column @unique:boolean @table @length:int @precision:int @scale:int
join-column = %commented %map-key-join-column %checked
map-key-join-column = %primary-key-join-column %writable @unique:boolean @table
primary-key-join-column = [3.2.. foreign-key?] %defined @referenced-column-name
order-column = %defined %writable
discriminator-column = %defined @discriminator-type:discriminator-type @length:int
defined = @name @column-definition %optioned
writable = @nullable:boolean @insertable:boolean @updatable:boolean

# Generators
generated-value = @strategy:generation @generator
sequence-generator = %described %generating @sequence-name [2.0.. %placed]
table-generator = %described %constrained %checked %generating @table %placed @pk-column-name @value-column-name
  @pk-column-value
generating = [..3.1 @name!] [3.2.. @name] @initial-value:int @allocation-size:int

# Queries
queries = named-query* named-native-query* [2.1.. named-stored-procedure-query*] sql-result-set-mapping*
named-query = %described query [2.0.. lock-mode?] hint* @name!
named-native-query = %described query hint* [3.2.. %results] @name! @result-class @result-set-mapping
named-stored-procedure-query = description? parameter* result-class* result-set-mapping* hint* @name! @procedure-name!
parameter = description? @name @class! @mode:parameter-mode
hint = %described @name! @value!
sql-result-set-mapping = %described %results @name!
results = entity-result* [2.1.. constructor-result*] column-result*
entity-result = [3.2.. lock-mode?] field-result* @entity-class! @discriminator-column
field-result = @name! @column!
constructor-result = column:column-result+ @target-class!
column-result = @name! [2.1.. @class]
named-entity-graph = named-attribute-node* subgraph* subclass-subgraph:subgraph* @name @include-all-attributes:boolean
subgraph = named-attribute-node* @name! @class
named-attribute-node = @name! @subgraph @key-subgraph

# Enumerations
access = FIELD PROPERTY
fetch = EAGER LAZY
temporal = DATE TIME TIMESTAMP
enumerated = ORDINAL STRING
generation = AUTO IDENTITY SEQUENCE TABLE [3.1.. UUID]
inheritance-strategy = SINGLE_TABLE JOINED TABLE_PER_CLASS
discriminator-type = STRING CHAR INTEGER
constraint-mode = CONSTRAINT NO_CONSTRAINT PROVIDER_DEFAULT
parameter-mode = IN INOUT OUT REF_CURSOR
lock-mode = NONE READ WRITE OPTIMISTIC OPTIMISTIC_FORCE_INCREMENT PESSIMISTIC_READ PESSIMISTIC_WRITE
  PESSIMISTIC_FORCE_INCREMENT
`;
