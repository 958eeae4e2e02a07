import { hasErrors } from '../../../support/diagnostics/diagnostic.js';
import type { ResolveContext } from '../context.js';
import type { ResolvedClass } from '../resolved.js';
import { SUPPLY_CLASSES } from './doubt.js';

const PROVIDER_SETTINGS = ['jakarta.persistence.provider', 'javax.persistence.provider'];
/** WebSphere's and WebLogic's providers are OpenJPA under another name. */
const OPENJPA_PROVIDER = /openjpa|^com\.ibm\.websphere\.persistence\.|^kodo\.|\$\{/i;

/** Warns of a unit that is not for OpenJPA, or has no entities. */
export function checkUnit(classes: readonly ResolvedClass[], context: ResolveContext): void {
  checkProvider(context);
  const { contents, classPath, reporter } = context;
  // After an error, such as a mapping file that cannot be read, the lack of entities is no news.
  if (classes.some(({ kind }) => kind === 'entity') || hasErrors(reporter.diagnostics())) return;
  // With not even a descriptor among them, the paths are the wrong ones.
  reporter.report(
    contents.found || contents.files.length > 0 ? 'warning' : 'error',
    'no-entities',
    contents.at,
    contents.found ? `The unit "${contents.found.unit.name}" has no entities.` : 'The paths hold no entities.',
    classPath.isEmpty && contents.at.file
      ? SUPPLY_CLASSES
      : 'Add the mapping files or the annotated classes to the paths.',
  );
}

function checkProvider({ contents: { found, settings }, reporter }: ResolveContext): void {
  const [setting] = PROVIDER_SETTINGS.flatMap((name) => settings.get(name) ?? []);
  const declared = setting ? { text: setting.value, at: setting.at } : found?.unit.provider;
  const names = [...settings.keys()];
  const foreign = names.some((name) => name.startsWith('openjpa.'))
    ? undefined
    : [...settings].find(([name]) => /^(?:hibernate|eclipselink|toplink|datanucleus)\./.test(name));
  const evidence = declared
    ? !OPENJPA_PROVIDER.test(declared.text) && { at: declared.at, text: `The unit's provider is ${declared.text}` }
    : foreign && { at: foreign[1].at, text: `The setting ${foreign[0]} suggests another provider` };
  if (!evidence) return;
  reporter.warning(
    'other-provider',
    evidence.at,
    `${evidence.text}. ormxml follows OpenJPA, whose default table and column names, column types and id tables differ.`,
    'Check the mapping against the real database with `ormxml verify`, and name in a descriptor what differs.',
  );
}
