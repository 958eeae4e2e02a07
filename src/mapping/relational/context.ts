import type { GeneratorDeclaration } from '../../declarations/index.js';
import type { DialectName, Generator, Release } from '../../model/index.js';
import type { XmlBinding } from '../../model/xml-binding.js';
import type { Settings } from '../../providers/openjpa/settings/settings.js';
import { reportSkip } from '../../providers/openjpa/skips/skip.js';
import type { Location, Severity } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { Handlers } from '../../values/handlers.js';
import type { ResolvedClass, ResolvedUnit } from '../resolve/resolved.js';
import type { SchemaDraft } from './draft/schema.js';
import type { EntityPlan } from './entities/plan.js';
import type { IdTable } from './id-tables.js';

export interface BuildOptions {
  readonly dialect: DialectName;
  readonly openjpa?: Release;
  /** The release as it was named or found, such as `2.2.2`. */
  readonly version?: string;
  readonly handlers?: Handlers;
  /** The shape of a JAXB class. Where it cannot be told, this reports why and gives undefined. */
  xmlBinding(className: string, at: Location): XmlBinding | undefined;
}

/** What every step of one build shares. */
export interface Context extends BuildOptions, Settings {
  readonly unit: ResolvedUnit;
  readonly reporter: Reporter;
  readonly draft: SchemaDraft;
  /** These three are keyed by class name. */
  readonly classes: ReadonlyMap<string, ResolvedClass>;
  readonly entities: Map<string, EntityPlan>;
  readonly xmlBindings: Map<string, XmlBinding>;
  readonly entitiesByName: Map<string, EntityPlan>;
  /** These three are keyed by generator name. */
  readonly generatorDeclarations: ReadonlyMap<string, GeneratorDeclaration>;
  readonly generators: Map<string, Generator>;
  readonly tablesInEverySchema: Map<string, IdTable>;
}

export function locationOf({ file, line, column }: Location): Location {
  return { file, line, column };
}

/** Without its Java side a class may have attributes that we cannot see, so a name that we miss is only a doubt. */
export function severityOfMissingName(owner: ResolvedClass): Severity {
  const seen = owner.attributes.some(({ typeFrom }) => typeFrom === 'class-file' || typeFrom === 'source');
  return seen ? 'error' : 'warning';
}

/**
 * Warns of a declaration that every release of OpenJPA passes over, and says whether to pass over it too: that is so
 * when a release is named.
 */
export function skippedByOpenjpa(context: Context, at: Location, what: string, instead: string): boolean {
  return reportSkip({ what, instead }, at, { release: context.openjpa, reporter: context.reporter });
}
