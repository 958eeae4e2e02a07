import { modelOf } from '../../databases/registry.js';
import { type QuerySlot, statementsOf } from '../../jpql/plan.js';
import { parameterName } from '../../jpql/syntax/literals.js';
import { translate } from '../../jpql/translate/index.js';
import { loadMappings } from '../../mapping/load.js';
import { refuseStrayParameters } from '../../runtime/query/checks.js';
import { codecOf } from '../../runtime/query/codec.js';
import { variantOf } from '../../runtime/query/jpql/variant.js';
import { compile } from '../../sql/compile.js';
import type { SqlModel } from '../../sql/model.js';
import { UsageError } from '../../support/errors.js';
import { createValueContext, type ValueContext } from '../../values/context.js';
import { printDiagnostics, printJson } from '../output.js';
import type { CommandSettings } from '../shared.js';
import { type Asked, askedBy, checkFlags, type QueryFlags } from './request.js';

interface Printed {
  readonly sql: string;
  readonly parameters: readonly { readonly placeholder: string; readonly type: string; readonly holds: string }[];
}

const THEN_REMOVED = '-- Each entity that this finds is then removed, with its cascades.\n';

/** Parameters need no values here, though a null one changes the SQL. */
export async function printSql(settings: CommandSettings, flags: QueryFlags): Promise<void> {
  checkFlags(flags);
  const repository = await loadMappings(settings);
  const model = modelOf(repository);
  const context = await createValueContext(model, settings);
  const asked = askedBy(flags, model, context);
  const statements = statementsFor(asked, flags, model, context);
  if (flags.json) return printJson({ dialect: repository.dialect, statements, diagnostics: repository.diagnostics });
  printDiagnostics(repository.diagnostics);
  for (const { sql, parameters } of statements) {
    const legend = parameters.map(({ placeholder, holds }) => `-- ${placeholder}: ${holds}\n`);
    process.stdout.write(`${sql};\n${legend.join('')}`);
  }
  if (asked.jpql?.plan.kind === 'remove') process.stdout.write(THEN_REMOVED);
}

function statementsFor(
  { text, jpql, parameters }: Asked,
  flags: QueryFlags,
  model: SqlModel,
  context: ValueContext,
): Printed[] {
  if (!jpql) return [{ sql: text, parameters: [] }];
  const { first = 0, max } = flags;
  if (jpql.plan.kind !== 'select' && (first > 0 || max !== undefined)) {
    throw new UsageError('invalid-query-setting', '--first and --max do not apply to an UPDATE or a DELETE.');
  }
  const declared = jpql.parsed.parameters;
  refuseStrayParameters(
    { parameters },
    declared.map(({ key }) => key),
  );
  const dialect = model.database.dialect;
  const plan = translate(
    jpql.parsed,
    model,
    variantOf(declared, { parameters, first, max, lock: 'none' }, dialect.maxKeys),
  );
  return statementsOf(plan).map((statement) => {
    const { sql, bindings } = compile(statement, dialect);
    const described = bindings.map(({ slot, type }, index) => ({
      placeholder: dialect.numberedPlaceholders ? dialect.placeholder(index + 1) : `?${index + 1}`,
      type,
      holds: describe(plan.slots[slot], context),
    }));
    return { sql, parameters: described };
  });
}

function describe(slot: QuerySlot | undefined, context: ValueContext): string {
  switch (slot?.kind) {
    case 'stored':
      return JSON.stringify(slot.value);
    case 'literal':
      return JSON.stringify(codecOf(slot.type, context).encode(slot.value));
    case 'parameter':
      return slot.encoding.kind === 'scalar'
        ? parameterName(slot.key)
        : `column ${slot.column + 1} of ${parameterName(slot.key)}`;
    case 'items':
      return `the items of ${parameterName(slot.key)}`;
    case 'now':
      return 'the new version';
    case 'offset':
      return 'the results to skip';
    case 'limit':
      return 'the most results to give';
    default:
      return 'the ids that the first statement finds';
  }
}
