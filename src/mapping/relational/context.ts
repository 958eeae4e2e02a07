import type { GeneratorDeclaration } from '../../declarations/index.js';
import type { Attribute, Generator } from '../../model/index.js';
import type { XmlBinding } from '../../model/xml-binding.js';
import type { Conventions } from '../../providers/conventions.js';
import type { Provider } from '../../providers/provider.js';
import type { SqlDatabase } from '../../sql/database.js';
import type { Location, Severity } from '../../support/diagnostics/diagnostic.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { Handlers } from '../../values/handlers.js';
import type { ResolvedClass, ResolvedUnit } from '../resolve/resolved.js';
import type { SchemaDraft } from './draft/schema.js';
import type { AttributeSlot, EntityPlan, IdTable } from './plans.js';

export interface BuildOptions {
  readonly database: SqlDatabase;
  readonly provider: Provider;
  readonly handlers?: Handlers;
  /** The shape of a JAXB class. Where it cannot be told, this reports why and gives undefined. */
  xmlBinding(className: string, at: Location): XmlBinding | undefined;
}

/**
 * What every step of one build shares. A mapping may need any other one first, so the two steps that start one are
 * reached through here, and no file has to import the one that calls it.
 */
export interface BuildContext extends BuildOptions, Conventions {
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
  /** Maps an attribute on first use. Undefined if it is not stored, or if its own mapping is what asks. */
  attributeOf(slot: AttributeSlot): Attribute | undefined;
  /** Gives an entity its table and its primary key, unless it has them. */
  mapIdentity(plan: EntityPlan): void;
}

/** Without its Java side a class may have attributes that we cannot see, so a name that we miss is only a doubt. */
export function severityOfMissingName(owner: ResolvedClass): Severity {
  const seen = owner.attributes.some(({ typeFrom }) => typeFrom === 'class-file' || typeFrom === 'source');
  return seen ? 'error' : 'warning';
}
