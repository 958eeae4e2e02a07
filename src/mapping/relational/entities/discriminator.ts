import type { ColumnDeclaration, DiscriminatorColumnDeclaration } from '../../../declarations/index.js';
import { parsePlugin } from '../../../declarations/plugin-string.js';
import type { ColumnUse } from '../../../model/index.js';
import type { ColumnType } from '../../../providers/column-type.js';
import { placeColumn, withoutAnnotationDefaults } from '../columns.js';
import { addIndex } from '../constraints.js';
import type { BuildContext } from '../context.js';
import type { EntityPlan } from '../plans.js';
import { tableOf } from '../table-names.js';
import { ancestry, withBases } from './hierarchy.js';
import { declaredPlacement } from './plan.js';

type Strategy = 'value-map' | 'class-name' | 'none';

const STRATEGIES: readonly (readonly [RegExp, Strategy])[] = [
  [/^(value-map|org\.apache\.openjpa\..*\.ValueMapDiscriminatorStrategy)$/, 'value-map'],
  [/^(class-name|org\.apache\.openjpa\..*\.ClassNameDiscriminatorStrategy)$/, 'class-name'],
  [/^(none|subclass-join|org\.apache\.openjpa\..*\.(None|SubclassJoin)DiscriminatorStrategy)$/, 'none'],
];

/** The default of `length` in the annotation. A descriptor has none, and so gets the usual length of a string. */
const ANNOTATION_LENGTH = 31;

export function mapDiscriminator(context: BuildContext, plan: EntityPlan): void {
  const root = withBases(plan).at(-1) ?? plan;
  const strategy = strategyOf(context, root);
  if (strategy === 'none') {
    if (plan.layout === 'shared') reportIndistinct(context, plan, root);
    return;
  }
  const column = root.discriminator?.column ?? placeDiscriminator(context, root, strategy);
  const value = strategy === 'class-name' ? plan.source.className : mappedValue(context, plan, root);
  plan.discriminator = { column, value: plan.source.abstract ? undefined : value };
}

function strategyOf(context: BuildContext, root: EntityPlan): Strategy {
  const { source } = root;
  const written =
    source.discriminatorStrategy ?? (source.discriminatorValue ? undefined : context.defaults.discriminatorStrategy);
  if (source.final && !source.discriminatorStrategy) return 'none';
  if (written) {
    const name = parsePlugin(written).name ?? '';
    const strategy = STRATEGIES.find(([pattern]) => pattern.test(name))?.[1];
    if (strategy) return strategy;
    context.reporter.error(
      'unsupported-strategy',
      source.origin,
      `The classes of ${source.name} are told apart by ${written}, which is Java code.`,
      'ormxml knows the strategies value-map, class-name, subclass-join and none.',
    );
  }
  if (source.discriminatorValue || source.discriminatorColumn) return 'value-map';
  const layout = declaredPlacement(ancestry(context, source));
  if (layout) return layout === 'shared' ? 'value-map' : 'none';
  // OpenJPA takes a class with subclasses for the root of a single table only if it has no managed superclass.
  return root.children.length > 0 && !source.superclass && !source.managedInterface ? 'value-map' : 'none';
}

function reportIndistinct(context: BuildContext, plan: EntityPlan, root: EntityPlan): void {
  context.reporter.warning(
    'no-discriminator',
    plan.source.origin,
    `${plan.source.name} shares the table ${tableOf(context, plan).id}, and no column tells its rows from the others.`,
    `Declare a discriminator column on ${root.source.name}.`,
  );
}

function placeDiscriminator(context: BuildContext, root: EntityPlan, strategy: Strategy): ColumnUse {
  const { source } = root;
  const [subject, byDefault] = [context.naming.discriminatorStem, context.defaults.indexDiscriminator];
  const table = tableOf(context, root);
  const kind = strategy === 'class-name' ? 'STRING' : (source.discriminatorColumn?.discriminatorType ?? 'STRING');
  const asNumber = kind === 'INTEGER' || (kind === 'CHAR' && context.dictionary.charsAsNumbers);
  const defaultType: ColumnType = { jdbcType: asNumber ? 'INTEGER' : kind === 'CHAR' ? 'CHAR' : 'VARCHAR' };
  const column = placeColumn(context, table, {
    defaultName: context.naming.valueColumn(subject, table.has),
    defaultType,
    declared: source.discriminatorColumn && asDeclared(source.discriminatorColumn),
    purpose: `${source.name} (discriminator)`,
    origin: source.origin,
  });
  addIndex(context, [column], { byDefault, subject });
  return column;
}

function asDeclared(declared: DiscriminatorColumnDeclaration): ColumnDeclaration {
  if (declared.origin.form === 'xml') return declared;
  const { name = 'DTYPE', discriminatorType: kind = 'STRING', length = ANNOTATION_LENGTH } = declared;
  const sized = kind === 'STRING' || (kind === 'INTEGER' && length !== ANNOTATION_LENGTH);
  return withoutAnnotationDefaults({ ...declared, name, length: sized ? length : undefined });
}

function mappedValue(context: BuildContext, { source }: EntityPlan, root: EntityPlan): string {
  const written = source.discriminatorValue;
  switch (root.source.discriminatorColumn?.discriminatorType) {
    case 'INTEGER':
      if (written && !/^[-+]?\d+$/.test(written)) {
        context.reporter.error(
          'invalid-discriminator-value',
          source.origin,
          `The discriminator value "${written}" of ${source.name} is not a whole number.`,
          'Give a number, or make the discriminator a STRING.',
        );
      }
      return String(written ? Number(written) : javaHashCode(source.name));
    case 'CHAR': {
      const character = written ? written.charAt(written.indexOf("'") + 1) : source.name.charAt(0);
      return context.dictionary.charsAsNumbers ? String(character.charCodeAt(0)) : character;
    }
    default:
      return written || source.name;
  }
}

function javaHashCode(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}
