import { localName } from '../../java/types.js';
import type { ResolveContext } from './context.js';
import { someOf } from './names.js';

/**
 * The schema of a class or generator that names none and whose own file does not either. To OpenJPA every `<schema>`
 * is the default of the whole unit, and the last one read wins.
 */
export function defaultSchema(context: ResolveContext): string | undefined {
  const { contents, classes, provider, reporter } = context;
  const declared = contents.defaults?.schema;
  const last = contents.files.findLast((file) => file.schema ?? file.unitDefaults?.schema);
  if (!last?.schema || last.schema === declared) return declared;
  const reached = [...classes.all()].filter(
    ({ declaration, file }) =>
      declaration.kind === 'entity' && !(declaration.table?.schema ?? file?.schema ?? file?.unitDefaults?.schema),
  );
  if (reached.length === 0) return last.schema;
  const details = { entities: someOf(reached.map(({ className }) => localName(className))), schema: last.schema };
  return provider.departs('schemaOfOneFile', details, last.origin, reporter) ? last.schema : declared;
}
