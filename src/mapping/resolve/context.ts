import type { ClassPath } from '../../java/shapes.js';
import type { Evidence } from '../../model/index.js';
import type { Provider } from '../../providers/provider.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { Handlers } from '../../values/handlers.js';
import type { ManagedClasses } from './classes/managed.js';
import type { Suggest } from './lookup.js';
import type { SuppliedType, SuppliedTypes } from './types/supplied.js';
import type { RelationTargets } from './types/targets.js';
import type { UnitContents } from './unit/contents.js';

/** What resolving a unit starts from. */
export interface Environment {
  readonly contents: UnitContents;
  readonly classPath: ClassPath;
  readonly supplied: SuppliedTypes;
  /** What a first resolution let be learnt of the types that it had to infer, keyed by `package.Class.attribute`. */
  readonly learntTypes: ReadonlyMap<string, { readonly text: string; readonly from: Evidence }>;
  readonly provider: Provider;
  readonly handlers: Handlers;
  readonly reporter: Reporter;
}

export interface ResolveContext extends Environment {
  readonly classes: ManagedClasses;
  readonly targets: () => RelationTargets;
  readonly suggest: Suggest;
  /** Whether some path supplies a class of the package. */
  readonly suppliesPackage: (name: string) => boolean;
  /** The entries of the `types` option, by the class whose attribute each may name. */
  readonly suppliedByClass: ReadonlyMap<string, readonly (readonly [string, SuppliedType])[]>;
  /** The converters that apply without being named, by the type that they convert. */
  readonly autoConverters: ReadonlyMap<string, string>;
}
