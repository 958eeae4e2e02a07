import type {
  ColumnDeclaration,
  JoinedTableDeclaration,
  OverrideDeclaration,
  ValueDeclaration,
} from '../../../declarations/index.js';
import { written } from '../../../declarations/written.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ResolvedAttribute, ResolvedClass } from '../../resolve/resolved.js';
import { declaredNullable, declaredSize } from '../columns.js';
import { type BuildContext, severityOfMissingName } from '../context.js';

export interface Override extends OverrideDeclaration {
  /** Its columns take nothing over from the original ones. */
  readonly replaces?: boolean;
}

/** The attributes of a class with all that it inherits, each as the classes on the way have overridden it. */
export function inheritedAttributes(
  context: BuildContext,
  nearestFirst: readonly ResolvedClass[],
): Map<string, ResolvedAttribute> {
  const attributes = new Map<string, ResolvedAttribute>();
  for (const source of nearestFirst.toReversed()) {
    for (const { name, type, javaType, typeFrom, kind } of source.boundAttributes) {
      const generic = attributes.get(name);
      if (generic) attributes.set(name, { ...generic, type, javaType, typeFrom, kind });
    }
    for (const attribute of source.attributes) attributes.set(attribute.name, attribute);
    applyOverrides(context, attributes, source.overrides ?? [], source);
  }
  return attributes;
}

/** An override with a dotted name is handed on to the attribute that it begins with, after that one's own. */
export function applyOverrides(
  context: BuildContext,
  attributes: Map<string, ResolvedAttribute>,
  overrides: readonly OverrideDeclaration[],
  owner: ResolvedClass,
): void {
  for (const override of overrides) {
    const [name = '', ...rest] = override.name.split('.');
    const attribute = attributes.get(name);
    if (!attribute) {
      context.reporter.report(
        severityOfMissingName(owner),
        'unknown-override',
        override.origin,
        `The override names "${name}", which is no attribute of ${owner.className}.`,
        didYouMean(name, attributes.keys()) ?? 'Name an attribute of the embeddable or of a mapped superclass.',
      );
    } else if (rest.length === 0) attributes.set(name, overridden(attribute, override));
    else {
      const nested = [...(attribute.overrides ?? []), { ...override, name: rest.join('.') }];
      attributes.set(name, { ...attribute, overrides: nested });
    }
  }
}

function overridden(attribute: ResolvedAttribute, override: Override): ResolvedAttribute {
  const { element, key, table } = attribute;
  const value = override.replaces ? { ...attribute.value, columns: undefined } : attribute.value;
  const hasElement = element ?? override.elementColumns ?? override.elementJoinColumns;
  const hasKey = key ?? override.keyColumns ?? override.keyJoinColumns;
  return {
    ...attribute,
    value: overriddenValue(value, override.columns, override.joinColumns),
    element: hasElement && overriddenValue(element, override.elementColumns, override.elementJoinColumns),
    key: hasKey && overriddenValue(key, override.keyColumns, override.keyJoinColumns),
    table: override.table ? overriddenTable(table, override.table) : table,
  };
}

function overriddenValue(
  value: ValueDeclaration | undefined,
  columns: ValueDeclaration['columns'],
  joinColumns: ValueDeclaration['joinColumns'],
): ValueDeclaration {
  return { ...value, columns: merged(value?.columns, columns), joinColumns: merged(value?.joinColumns, joinColumns) };
}

function overriddenTable(
  original: JoinedTableDeclaration | undefined,
  override: JoinedTableDeclaration,
): JoinedTableDeclaration {
  return {
    ...original,
    ...written(override),
    joinColumns: merged(original?.joinColumns, override.joinColumns),
    inverseJoinColumns: merged(original?.inverseJoinColumns, override.inverseJoinColumns),
  };
}

/** In OpenJPA an override does not replace a column: what it leaves out still comes from the original. */
function merged<Column extends ColumnDeclaration>(
  originals: readonly Column[] | undefined,
  overrides: readonly Column[] | undefined,
): readonly Column[] | undefined {
  if (!overrides?.length) return originals;
  if (originals?.length !== overrides.length) return overrides;
  return overrides.map((override, index) => {
    const original = originals[index];
    const size = declaredSize(override) ?? declaredSize(original);
    const restricts = override.insertable === false || override.updatable === false;
    const { insertable, updatable } = restricts || !original ? override : original;
    return {
      ...original,
      ...written(override),
      length: size,
      precision: size,
      nullable: declaredNullable(override) ?? declaredNullable(original),
      unique: override.unique || original?.unique,
      insertable,
      updatable,
    };
  });
}
