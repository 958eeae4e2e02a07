import type { EntityMapping } from '../../model/index.js';
import { classCodeOf, setterName } from '../../model/translations.js';
import type { ValueContext } from '../../values/context.js';
import { sameStored } from '../../values/scalar-codec.js';
import { methodTwin, twinNamed } from '../../values/twins.js';
import type { Entity } from '../api.js';
import type { BasicField, Field } from './fields.js';

interface Accessor {
  start(): unknown;
  get(field: unknown): unknown;
  set(value: unknown, field: unknown): unknown;
}

/**
 * The properties of an entity whose Java accessors change the value. Each becomes an accessor of the object, so that
 * the setter runs when Java's would: at an assignment, and when a row is read.
 */
export class Accessors {
  /** Those whose field translated callbacks can reach. It starts as Java's constructor leaves it. */
  readonly translated = new Set<string>();
  readonly #values: ValueContext;
  readonly #byName = new Map<string, Accessor>();

  constructor({ className, attributes }: EntityMapping, values: ValueContext) {
    const { handlers, translations } = values;
    this.#values = values;
    for (const attribute of attributes) {
      if (
        attribute.access !== 'PROPERTY' ||
        attribute.lazy ||
        attribute.kind !== 'inline' ||
        attribute.value.kind !== 'basic'
      )
        continue;
      const name = setterName(attribute);
      const twin = methodTwin(handlers, name);
      const code = classCodeOf(translations.code, className)?.accessors?.find((each) => each.name === name);
      const [start, get, set] = code
        ? [code.start, code.get, code.set].map((each) => translations.functionOf(each, name))
        : [];
      const own = twin ?? (twinNamed(handlers, name) === 'waived' ? (value: unknown) => value : undefined);
      if (own) {
        const first = () => (start && get ? get(start()) : undefined);
        this.#byName.set(attribute.name, {
          start: first,
          get: (field) => field,
          set: (value) => (value === null ? null : own(value)),
        });
      } else if (start && get && set) {
        this.#byName.set(attribute.name, { start, get, set });
        this.translated.add(attribute.name);
      }
    }
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** Whether the attribute of a new object holds its starting value already. */
  hasStarted(entity: Entity, name: string): boolean {
    return this.translated.has(name) || (this.#byName.has(name) && entity[name] !== undefined);
  }

  /** A value that is as the accessors make it of what is stored has not changed. */
  adapt(field: Field): Field {
    const accessor = this.#byName.get(field.name);
    if (!accessor || field.kind !== 'basic') return field;
    const { codec } = field;
    const matches: BasicField['codec']['matches'] = (value, stored) =>
      codec.matches(value, stored) ||
      sameStored(codec.encode(value), codec.encode(accessor.get(accessor.set(codec.decode(stored), accessor.start()))));
    return { ...field, codec: { ...codec, matches } };
  }

  /** An accessor of the user's own class stands in for Java's. */
  around(instantiate: () => Entity): () => Entity {
    if (this.#byName.size === 0) return instantiate;
    return () => {
      const entity = instantiate();
      const fields: Record<string, unknown> = {};
      this.#values.translations.exposeFields(entity, fields);
      for (const [name, { start, get, set }] of this.#byName) {
        if (name in entity && !Object.hasOwn(entity, name)) continue;
        fields[name] = entity[name] === undefined ? start() : set(entity[name], start());
        Object.defineProperty(entity, name, {
          configurable: true,
          enumerable: true,
          get: () => get(fields[name]),
          set(value) {
            // Undefined means "leave it as it is", and Java's setter would take it for null.
            if (value !== undefined) fields[name] = set(value, fields[name]);
          },
        });
      }
      return entity;
    };
  }
}
