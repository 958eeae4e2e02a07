import type { Reporter } from '../../diagnostics/reporter.js';
import type { Handlers } from '../../handlers.js';
import type { ClassPath } from '../../java/shapes.js';
import type { Release } from '../model/index.js';
import type { ManagedClasses } from './classes/managed.js';
import type { SuppliedTypes } from './types/supplied.js';
import type { UnitContents } from './unit/contents.js';

/** What resolving a unit starts from. */
export interface Environment {
  readonly contents: UnitContents;
  readonly classPath: ClassPath;
  readonly supplied: SuppliedTypes;
  /** Java types that a live database suggests, keyed by `package.Class.attribute`. */
  readonly liveTypes: ReadonlyMap<string, string>;
  readonly release?: Release;
  readonly handlers: Handlers;
  readonly reporter: Reporter;
}

export interface Context extends Environment {
  readonly classes: ManagedClasses;
  /** The converters that apply without being named, by the type that they convert. */
  readonly autoConverters: ReadonlyMap<string, string>;
}
