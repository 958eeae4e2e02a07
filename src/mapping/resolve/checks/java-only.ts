import type { UnitSetting } from '../../../declarations/index.js';
import { parsePlugin } from '../../../declarations/plugin-string.js';
import { localName } from '../../../java/types.js';
import type { ResolveContext } from '../context.js';
import { someOf } from '../names.js';
import type { ResolvedClass } from '../resolved.js';
import type { UnitSettings } from '../unit/settings.js';
import { lineageOf } from './references.js';

/** What each setting has Java do at a write, and what that means for one from Node. */
const JAVA_ONLY_SETTINGS = new Map([
  ['openjpa.Auditor', 'Java audits its own writes only, so those of Node leave no audit record.'],
  ['openjpa.InverseManager', 'Java keeps both sides of a relation in step. In Node, set the owning side yourself.'],
]);

/** Warns of what the Java application does around its writes and reads, and will not do around Node's. */
export function checkJavaOnly(classes: readonly ResolvedClass[], context: ResolveContext): void {
  checkCache(classes, context);
  checkBeanValidation(classes, context);
  for (const [name, consequence] of JAVA_ONLY_SETTINGS) {
    const setting = enabled(context.contents.settings, name);
    if (!setting) continue;
    const advice = 'Do the same in the Node service if the application depends on it.';
    context.reporter.warning('java-only-setting', setting.at, `${name} is on. ${consequence}`, advice);
  }
}

function enabled(settings: UnitSettings, name: string): UnitSetting | undefined {
  const setting = settings.get(name);
  const plugin = setting && (parsePlugin(setting.value).name ?? setting.value.trim());
  return plugin && !/^(?:false|none)$/i.test(plugin) ? setting : undefined;
}

function checkCache(
  classes: readonly ResolvedClass[],
  { contents: { found, settings }, reporter }: ResolveContext,
): void {
  // OpenJPA has no query cache without a data cache.
  const dataCache = enabled(settings, 'openjpa.DataCache');
  if (!dataCache) return;
  const modes = ['javax', 'jakarta'].map((api) => settings.get(`${api}.persistence.sharedCache.mode`)?.value);
  const mode = (modes.find(Boolean) ?? found?.unit.sharedCacheMode?.text)?.trim().toUpperCase();
  const byName = new Map(classes.map((each) => [each.className, each]));
  const entities = classes.filter(({ kind }) => kind === 'entity');
  const cached = entities.filter(({ className }) => isCached(lineageOf(className, byName), mode));
  // With no entity at hand, the cache is presumed to hold some.
  if (mode === 'NONE' || (entities.length > 0 && cached.length === 0)) return;
  const queries = enabled(settings, 'openjpa.QueryCache') ? ', with openjpa.QueryCache' : '';
  const which = cached.length < entities.length ? ` of ${someOf(cached.map(({ name }) => name).sort())}` : '';
  reporter.warning(
    'data-cache',
    dataCache.at,
    `openjpa.DataCache ${dataCache.value.includes('${') ? 'may be' : 'is'} on${queries}. The Java application will go on reading cached rows${which} after Node has changed them.`,
    'Turn the cache off, or exclude the entities that Node writes with @DataCache(enabled=false) or the shared cache mode.',
  );
}

function isCached(lineage: readonly ResolvedClass[], mode: string | undefined): boolean {
  const cacheable = lineage.find((each) => each.cacheable !== undefined)?.cacheable;
  if (mode === 'ENABLE_SELECTIVE') return cacheable === true;
  if (mode === 'DISABLE_SELECTIVE') return cacheable !== false;
  return mode === 'ALL' || lineage.find((each) => each.dataCache)?.dataCache?.enabled !== false;
}

function checkBeanValidation(classes: readonly ResolvedClass[], { classPath, reporter }: ResolveContext): void {
  const constraints = classes.flatMap(({ className }) => {
    const { fields = [], methods = [] } = classPath.find(className) ?? {};
    const constraint = [...fields, ...methods]
      .flatMap(({ annotations }) => annotations)
      .find(({ type }) => /^(?:javax|jakarta)\.validation\.constraints\./.test(type));
    return constraint ? { name: localName(className), at: constraint.at } : [];
  });
  const [first] = constraints.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  if (!first) return;
  reporter.report(
    'info',
    'bean-validation',
    first.at,
    `The Bean Validation constraints of ${someOf(constraints.map(({ name }) => name))} are not checked when Node writes.`,
    'Check in the Node service those that the database does not enforce.',
  );
}
