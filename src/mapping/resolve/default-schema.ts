import { localName } from '../../java/types.js';
import { reportSkip } from '../../providers/openjpa/skips/skip.js';
import type { Context } from './context.js';
import { someOf } from './names.js';

/**
 * The schema of a class or generator that names none and whose own file does not either. To OpenJPA every `<schema>`
 * is the default of the whole unit, and the last one read wins.
 */
export function defaultSchema(context: Context): string | undefined {
  const { contents, classes, release } = context;
  const declared = contents.defaults?.schema;
  const last = contents.files.findLast((file) => file.schema ?? file.unitDefaults?.schema);
  if (!last?.schema || last.schema === declared) return declared;
  const reached = [...classes.all()].filter(
    ({ declaration, file }) =>
      declaration.kind === 'entity' && !(declaration.table?.schema ?? file?.schema ?? file?.unitDefaults?.schema),
  );
  if (reached.length > 0) {
    const names = someOf(reached.map(({ className }) => localName(className)));
    const skip = {
      what: "the rule that a file's <schema> holds for that file alone",
      instead: `it puts ${names} in ${last.schema} too`,
      advice: 'Name the schema in the table of each.',
    };
    reportSkip(skip, last.origin, context);
  }
  return release || reached.length === 0 ? last.schema : declared;
}
