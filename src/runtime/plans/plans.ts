import type { EntityMapping } from '../../model/index.js';
import type { SqlModel } from '../../sql/model.js';
import { UsageError } from '../../support/errors.js';
import { memoize } from '../../support/memoize.js';
import { wrongType } from '../../support/value-errors.js';
import type { ValueContext } from '../../values/codec.js';
import type { EntityClass } from '../api.js';
import { EntityState, stateOf } from '../context/state.js';
import { CollectionPlan } from './collection-plan.js';
import { EntityType } from './entity-type.js';
import type { CollectionField } from './fields.js';

/** What one factory has prepared. Each plan is made when it is first needed, so booting costs nothing per entity. */
export class Plans {
  readonly model: SqlModel;
  readonly values: ValueContext;
  readonly collection = memoize((field: CollectionField) => new CollectionPlan(this, field));
  readonly #types = new Map<string, EntityType>();
  readonly #classes = new Map<EntityMapping, EntityClass>();
  readonly #byPrototype = new Map<unknown, EntityMapping>();

  constructor(model: SqlModel, values: ValueContext, classes: Readonly<Record<string, EntityClass>> = {}) {
    this.model = model;
    this.values = values;
    for (const [name, userClass] of Object.entries(classes)) {
      if (typeof userClass !== 'function' || !userClass.prototype || this.#byPrototype.has(userClass.prototype)) {
        throw new UsageError(
          'invalid-class',
          `\`classes\` must give ${name} a class, and one that no other entity has.`,
        );
      }
      this.#classes.set(model.entity(name), userClass);
      this.#byPrototype.set(userClass.prototype, model.entity(name));
    }
  }

  type(name: string): EntityType {
    let type = this.#types.get(name);
    if (!type) {
      const mapping = this.model.entity(name);
      type = name === mapping.name ? new EntityType(this, mapping) : this.type(mapping.name);
      this.#types.set(name, type);
    }
    return type;
  }

  userClass(mapping: EntityMapping): EntityClass | undefined {
    return this.#classes.get(mapping);
  }

  /** The state of an entity of this factory. An instance of a user's class gets one when it is first seen. */
  findState(value: unknown): EntityState | undefined {
    const state = stateOf(value);
    if (state) return state.type.plans === this ? state : undefined;
    if (typeof value !== 'object' || value === null) return undefined;
    const mapping = this.#byPrototype.get(Object.getPrototypeOf(value));
    return mapping && new EntityState(this.type(mapping.name), value);
  }

  /** The state of what `label` was given, which must be an entity, and an instance of `target` if that is named. */
  state(value: unknown, label: string, target?: string): EntityState {
    const state = this.findState(value);
    if (state && (target === undefined || state.type.isA(this.type(target)))) return state;
    const expected = target === undefined ? 'an entity' : `an instance of ${target}`;
    throw wrongType(label, state ? expected : `${expected} that this factory created or read`, value);
  }
}
