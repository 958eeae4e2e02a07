import type { Attribute, EntityMapping } from '../../model/index.js';
import * as sql from '../../sql/build.js';
import type { SqlModel } from '../../sql/model.js';
import { aliases, EntitySource } from '../../sql/sources/entity-source.js';
import { familiesOf } from '../../sql/sources/family-source.js';
import type { Expression } from '../../sql/tree.js';
import type { SqlType } from '../../sql/types.js';
import { didYouMean } from '../../support/diagnostics/suggest.js';
import { doubt, fail } from '../error.js';
import { LIMITS } from '../limits.js';
import type { Encoding, ParameterKey, ParameterShape, QueryPlan, QuerySlot, Variant } from '../plan.js';
import type { Name, Node } from '../syntax/tree.js';

export const SUPPLY_CLASSES = 'If the Java application has it, add its classes or sources to the paths.';

/** Whether these attributes are all that their class has. A descriptor alone may leave some out. */
export function isComplete(attributes: readonly Attribute[]): boolean {
  return attributes.some(({ typeFrom }) => typeFrom === 'class-file' || typeFrom === 'source');
}

/** What all the clauses and subqueries of one query share. */
export class Translation {
  readonly slots: QuerySlot[] = [];
  readonly uses = new Map<ParameterKey, { encoding?: Encoding; inList: boolean }>();
  written?: QueryPlan['written'];
  readonly #slotsByIdentity = new Map<string, number>();
  readonly #alias = aliases();
  /** The first entity that the query names. */
  #candidate?: EntityMapping;
  #tables = 0;
  #repeats = 0;

  constructor(
    readonly model: SqlModel,
    readonly variant: Variant,
  ) {}

  readonly nextAlias = (): string => {
    if (++this.#tables > LIMITS.tables) {
      fail('jpql-limit', { at: 0 }, `The query reads more than ${LIMITS.tables} tables.`);
    }
    return this.#alias();
  };

  shapeOf(key: ParameterKey): ParameterShape {
    return this.variant.shapes.get(key) ?? 'unknown';
  }

  /** Equal values share a slot, so that the database can match a selected expression with one in GROUP BY. */
  slot(slot: QuerySlot): number {
    if (slot.kind === 'parameter' || slot.kind === 'items') this.use(slot.key, slot.encoding, false);
    const identity = JSON.stringify(slot, identifying);
    const index = this.#slotsByIdentity.get(identity) ?? this.slots.push(slot) - 1;
    this.#slotsByIdentity.set(identity, index);
    return index;
  }

  bound(slot: QuerySlot, type: SqlType): Expression {
    return sql.parameter(this.slot(slot), type);
  }

  use(key: ParameterKey, encoding: Encoding | undefined, inList: boolean): void {
    const earlier = this.uses.get(key);
    this.uses.set(key, { encoding: earlier?.encoding ?? encoding, inList: inList || Boolean(earlier?.inList) });
  }

  /** Translates operands that the SQL will hold more than once. */
  repeating<T>(node: Node, translate: () => T): T {
    if (++this.#repeats > LIMITS.repeats) {
      fail(
        'jpql-limit',
        node,
        `This can be nested only ${LIMITS.repeats} levels deep, as its SQL repeats its operands.`,
      );
    }
    const result = translate();
    this.#repeats--;
    return result;
  }

  /** OpenJPA also takes the simple name of a class in the package of the query's first entity. */
  findEntity(name: string): EntityMapping | undefined {
    const prefix = this.#candidate?.className.replace(/[^.]+$/, '');
    return this.model.findEntity(name) ?? (prefix ? this.model.findEntity(prefix + name) : undefined);
  }

  entity(name: Name): EntityMapping {
    const found = this.findEntity(name.text);
    this.#candidate ??= found;
    if (found) return found;
    const { entities, diagnostics } = this.model.repository;
    const message = `No entity is named "${name.text}".`;
    const byClass = entities.find(({ className }) => className.endsWith(`.${name.text}`));
    if (byClass) {
      fail('jpql-unknown-entity', name, message, `The entity name of ${byClass.className} is "${byClass.name}".`);
    }
    const names = entities.map((each) => each.name);
    const hint = didYouMean(name.text, names);
    const leftOut = diagnostics.some((each) => each.message.includes(`.${name.text}`));
    return leftOut || !entities.every((each) => isComplete(each.attributes))
      ? doubt('jpql-unknown-entity', name, message, hint ?? SUPPLY_CLASSES)
      : fail('jpql-unknown-entity', name, message, hint);
  }

  source(entity: EntityMapping, node: Node): EntitySource {
    if (familiesOf(this.model, entity).length === 0) {
      doubt('jpql-unsupported', node, `Neither ${entity.name} nor a subclass of it has a table to read.`);
    }
    return new EntitySource(this.model, entity, this.nextAlias);
  }
}

function identifying(key: string, value: unknown): unknown {
  if (key === 'entity' && typeof value === 'object' && value !== null && 'name' in value) return value.name;
  return typeof value === 'bigint' ? `${value}n` : value;
}
