import type { Attribute, ColumnUse, EntityMapping, InlineAttribute } from '../../model/index.js';
import { columnsOf } from '../../model/walks.js';
import type { BuildContext } from './context.js';

interface Writer {
  readonly attribute: InlineAttribute;
  readonly label: string;
  readonly column: ColumnUse;
}

/** Reports what two mappings both lay claim to. */
export function checkConflicts(context: BuildContext, entities: readonly EntityMapping[]): void {
  for (const { wanted, table, origin } of context.draft.collisions) {
    context.reporter.warning(
      'table-name-collision',
      origin,
      `OpenJPA cuts the name ${wanted} to ${table}, as it does another, so both mappings use one table.`,
      'Give one of them a shorter name.',
    );
  }
  const classes = new Map<string, EntityMapping>();
  for (const entity of entities) {
    checkColumns(context, entity.attributes);
    checkDiscriminatorValue(context, entity, classes);
  }
}

function writersIn(attributes: readonly Attribute[], path: string): Writer[] {
  return attributes.flatMap((attribute) => {
    if (attribute.kind !== 'inline') return [];
    const label = path + attribute.name;
    if (attribute.value.kind === 'embedded') return writersIn(attribute.value.attributes, `${label}.`);
    const written = columnsOf(attribute.value).filter(({ insertable, updatable }) => insertable || updatable);
    return written.map((column) => ({ attribute, label, column }));
  });
}

function checkColumns(context: BuildContext, attributes: readonly Attribute[]): void {
  const first = new Map<string, Writer>();
  for (const writer of writersIn(attributes, '')) {
    const key = JSON.stringify([writer.column.table, writer.column.name]);
    const earlier = first.get(key);
    if (!earlier) first.set(key, writer);
    else if (clash(earlier.column, writer.column)) reportMappedTwice(context, earlier, writer);
  }
  for (const attribute of attributes) {
    const value = attribute.kind === 'inline' ? undefined : attribute.element;
    if (value?.kind === 'embedded') checkColumns(context, value.attributes);
  }
}

function clash(a: ColumnUse, b: ColumnUse): boolean {
  return (a.insertable && b.insertable) || (a.updatable && b.updatable);
}

/**
 * OpenJPA lets writers share a column as long as they agree, which it checks as it writes. That is an idiom for a key,
 * and beyond mending in a shipped class. Two values that a descriptor puts in one column are a mistake.
 */
function reportMappedTwice({ reporter }: BuildContext, earlier: Writer, { attribute, label, column }: Writer): void {
  const both = [earlier.attribute, attribute];
  const isKey = both.some(({ value }) => value.kind === 'entity');
  const inJava = both.every(({ origin }) => /\.(class|java)$/.test(origin.file));
  reporter.report(
    isKey || inJava ? 'warning' : 'error',
    'column-mapped-twice',
    attribute.origin,
    `The column ${column.name} of ${column.table} is written by both "${earlier.label}" and "${label}".`,
    'Give one of them another column, or make it neither insertable nor updatable.',
  );
}

function checkDiscriminatorValue(
  context: BuildContext,
  entity: EntityMapping,
  classes: Map<string, EntityMapping>,
): void {
  const { column, value } = entity.discriminator ?? {};
  if (!column || value === undefined) return;
  const key = JSON.stringify([column.table, column.name, value]);
  const earlier = classes.get(key);
  if (!earlier) classes.set(key, entity);
  else {
    context.reporter.error(
      'duplicate-discriminator-value',
      entity.origin,
      `${entity.name} and ${earlier.name} are both marked "${value}" in ${column.table}.${column.name}.`,
      'Give each a discriminator value of its own.',
    );
  }
}
