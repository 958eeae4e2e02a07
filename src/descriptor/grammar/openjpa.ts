/** orm.xml 2.0 in a namespace of its own, with places for OpenJPA's elements. The notation is in notation.ts. */
export const EXTENDABLE_GRAMMAR = `
entity-mappings = description? openjpa/openjpa-version+ %mappings @version:version-number!
entity = %entity openjpa/entity*
mapped-superclass = %mapped-superclass openjpa/mapped-superclass*
embeddable = %embeddable openjpa/embeddable*
attributes = %attributes openjpa/attributes*
basic = ^basic openjpa/basic*
embedded = ^embedded openjpa/embedded*
element-collection = ^element-collection openjpa/element-collection*
many-to-one = ^many-to-one openjpa/many-to-one*
one-to-one = ^one-to-one openjpa/one-to-one*
one-to-many = ^one-to-many openjpa/one-to-many*
many-to-many = ^many-to-many openjpa/many-to-many*
`;

/**
 * OpenJPA's own elements. `official` is what OpenJPA accepts; `relaxed` adds what its annotations can say and its
 * schema plainly cannot.
 */
export const OPENJPA_GRAMMAR = `
openjpa-version = @version:version-number!

# Classes
entity = (fetch-group? | fetch-groups?) data-cache? data-store-id:generated-value? data-store-id-column?
  (version-column? | version-columns?) managed-interface:empty? [relaxed.. (mapping-override? | mapping-overrides?)]
  @strategy @version-strategy @discriminator-strategy @subclass-fetch-mode:fetch-mode
mapped-superclass = managed-interface:empty?
embeddable = managed-interface:empty?
fetch-groups = fetch-group+
fetch-group = fetch-attribute* referenced-fetch-group* @name @post-load:boolean
fetch-attribute = @name @recursion-depth:int
data-cache = @name @enabled:boolean @timeout:int

# Additions to the standard attributes
field = read-only? @load-fetch-group @externalizer @factory @strategy
basic = %field external-values? foreign-key? generated-value? [relaxed.. index? unique?] @type
embedded = %field (mapping-override? | mapping-overrides? | embedded-mapping?) @dependent:boolean
element-collection = %field element-foreign-key:collection-key? %container @key-dependent:boolean
many-to-one = %field %x-joined foreign-key? index? [relaxed.. unique?] %to-one @nonpolymorphic:nonpolymorphic
one-to-one = %field %x-joined foreign-key? [relaxed.. index? unique?] %to-one
one-to-many = %field %x-joined %key-stored [relaxed.. %element-joined] element-foreign-key:collection-key?
  [relaxed.. element-index:index?] order-column? %to-many
many-to-many = %field element-foreign-key:collection-key? %to-many @eager-fetch-mode:fetch-mode
to-one = @dependent:boolean @type @inverse-logical
to-many = %container @key-dependent:boolean @key-type @inverse-logical @element-class-criteria:boolean
container = @dependent:boolean @element-dependent:boolean @element-type @lrs:boolean
read-only = @update-action:update-action
external-values = external-value+
external-value = @java-value! @datastore-value!

# OpenJPA's own attributes
attributes = [..official persistent? persistent-collection? persistent-map?]
  [relaxed.. persistent* persistent-collection* persistent-map*]
persistent = %field cascade? enumerated? (columns? | column?) index? [relaxed.. unique?]
  @name! @fetch:fetch @mapped-by @optional:boolean @embedded:boolean %to-one
persistent-collection = %field element-cascade:cascade? key-foreign-key:collection-key?
  element-foreign-key:collection-key? container-table? %element-stored %element-joined %key-stored
  (x-mapping-override? | x-mapping-overrides?) element-embedded-mapping? element-index:index? [relaxed.. order-column?]
  %persistent-container @mapped-by @inverse-logical
persistent-map = %field element-cascade:cascade? key-cascade:cascade? [relaxed.. key-foreign-key:collection-key?]
  element-foreign-key:collection-key? container-table? %key-stored %element-stored
  (key-join-columns? | key-join-column?) %element-joined key-index:index? element-index:index? order-column?
  %persistent-container @key-type @key-embedded:boolean @key-dependent:boolean @key-nonpolymorphic:nonpolymorphic
persistent-container = @name! @fetch:fetch %container @element-embedded:boolean @element-nonpolymorphic:nonpolymorphic
container-table = join-columns:x-join-columns? join-foreign-key:foreign-key? [..official join-index:index]
  [relaxed.. join-index:index?] @name @catalog @schema @specified:boolean

# Embedded values
embedded-mapping = overrides:mapping-overrides? %null-indicated
element-embedded-mapping = overrides:x-mapping-overrides? %null-indicated
null-indicated = @null-indicator-column-name @null-indicator-attribute-name [relaxed.. @null-indicator-field-name]
mapping-overrides = mapping-override+
mapping-override = columns? join-columns:x-join-columns? element-join-columns? container-table? @name
x-mapping-overrides = x-mapping-override+
x-mapping-override = columns? join-columns:x-join-columns? element-columns? element-join-columns? key-columns? @name

# Columns
x-joined = (x-join-columns? | x-join-column?)
element-stored = (element-columns? | element-column?)
element-joined = (element-join-columns? | element-join-column?)
key-stored = (key-columns? | key-column?)
columns = column+
version-columns = version-column+
element-columns = element-column+
key-columns = key-column*
x-join-columns = x-join-column+
element-join-columns = element-join-column+
key-join-columns = key-join-column+
any-column = @name @insertable:boolean @updatable:boolean @column-definition
sized = %any-column @nullable:boolean @length:int @precision:int
joining = %any-column @nullable:boolean @unique:boolean @referenced-column-name
data-store-id-column = %any-column @precision:int
order-column = %any-column @enabled:boolean @precision:integer
version-column = %sized @scale:int @table
element-column = %sized @unique:boolean [relaxed.. @scale:int]
key-column = %sized @unique:boolean @scale:int
x-join-column = %joining @referenced-attribute-name @table
element-join-column = %joining [relaxed.. @referenced-attribute-name]
key-join-column = %joining @referenced-attribute-name

# Indexes and constraints
index = @name @enabled:boolean @unique:boolean
unique = column-names:fk-column-names? @name @enabled:boolean @deferred:boolean
foreign-key = fk-column-names? %collection-key @specified:boolean @implicit:boolean
collection-key = @name @enabled:boolean @default:boolean [relaxed.. @deferred:boolean] @delete-action:key-action
  @update-action:key-action
fk-column-names = fk-column-name+

# Enumerations
fetch-mode = NONE JOIN PARALLEL
update-action = IGNORE RESTRICT
key-action = RESTRICT CASCADE NULL DEFAULT
nonpolymorphic = EXACT JOINABLE FALSE
`;
