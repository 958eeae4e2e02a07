import type { AttributeDeclaration, OverrideDeclaration } from '../../../declarations/index.js';
import { localName, OBJECT } from '../../../java/types.js';
import { declaredAttributes, type ManagedClass, type ManagedClasses } from '../classes/managed.js';
import { groupByEach } from '../lookup.js';
import { Namesakes, only } from './namesakes.js';

interface End {
  readonly entity: ManagedClass;
  readonly attribute: AttributeDeclaration;
}

/** Guesses the class of a relation or an embedded value that names none, from the rest of the descriptors. */
export class RelationTargets {
  readonly #entities: Namesakes;
  readonly #embeddables: readonly ManagedClass[];
  readonly #embeddableNames: Namesakes;
  readonly #owningEnds: ReadonlyMap<string, readonly End[]>;
  readonly #inverseEnds: ReadonlyMap<string, readonly End[]>;
  readonly #overridingEnds: ReadonlyMap<string, readonly End[]>;

  constructor(classes: ManagedClasses) {
    const ofKind = (kind: string) => [...classes.all()].filter(({ declaration }) => declaration.kind === kind);
    const entities = ofKind('entity');
    const ends = entities.flatMap((entity) => declaredAttributes(entity).map((attribute) => ({ entity, attribute })));
    // An end that names its target is filed under that too, so that a common name does not gather the whole unit.
    const key = (name: string, { value }: AttributeDeclaration) => `${name} ${value.type ?? ''}`;
    this.#entities = new Namesakes(entities);
    this.#embeddables = ofKind('embeddable');
    this.#embeddableNames = new Namesakes(this.#embeddables);
    this.#owningEnds = groupByEach(ends, ({ attribute }) =>
      !attribute.mappedBy && attribute.kind?.includes('-to-') ? [key(attribute.name, attribute)] : [],
    );
    this.#inverseEnds = groupByEach(ends, ({ attribute }) =>
      attribute.mappedBy ? [key(attribute.mappedBy, attribute)] : [],
    );
    this.#overridingEnds = groupByEach(ends, ({ entity, attribute }) =>
      attribute.kind === 'embedded' && attribute.overrides?.length
        ? [attribute.value.type ?? this.embeddable(attribute, entity, true) ?? '']
        : [],
    );
  }

  /** The overrides of an embeddable's own columns, wherever an entity embeds it. */
  overridesOf({ className }: ManagedClass): OverrideDeclaration[] {
    return (this.#overridingEnds.get(className) ?? [])
      .flatMap(({ attribute }) => attribute.overrides ?? [])
      .filter(({ kind, name }) => kind === 'attribute' && !name.includes('.'));
  }

  /** `Object` if nothing points to one entity. */
  entity(declaration: AttributeDeclaration, owner: ManagedClass): string {
    const { name, mappedBy, value } = declaration;
    const ends = mappedBy ? this.#owningEnds : this.#inverseEnds;
    const pointingAt = (className: string) =>
      new Set(ends.get(`${mappedBy ?? name} ${className}`)?.map(({ entity }) => entity));
    const [naming, silent] = [pointingAt(owner.className), pointingAt('')];
    const isOtherEnd = (entity: ManagedClass) => naming.has(entity) || silent.has(entity);
    const column = value.joinColumns?.[0]?.name?.replaceAll('_', '');
    return (
      this.#entities.of(name, isOtherEnd) ??
      only([...naming]) ??
      only(this.#entities.called(name)) ??
      only([...naming, ...silent]) ??
      this.#entities.of(name) ??
      (column && this.#entities.of(column)) ??
      (/^(?:parent|children)$/.test(name) && owner.declaration.kind === 'entity' ? owner.className : undefined) ??
      this.#entities.sharingWord(name, (entity) => entity !== owner) ??
      OBJECT
    );
  }

  /** With `certain`, the attribute is known to hold some embeddable. */
  embeddable(declaration: AttributeDeclaration, owner: ManagedClass, certain: boolean): string | undefined {
    const embeddables = this.#embeddables.filter((embeddable) => embeddable !== owner);
    const overridden = (declaration.overrides ?? []).map(({ name }) => name.replace(/^value\./, '').split('.')[0]);
    const fitting = embeddables.filter((embeddable) =>
      overridden.every((name) => declaredAttributes(embeddable).some((attribute) => attribute.name === name)),
    );
    const keys = declaration.id ? fitting.filter(({ className }) => KEY_ENDING.test(className)) : [];
    const ownKey = keys.filter(
      ({ className }) => localName(className).replace(KEY_ENDING, '') === localName(owner.className),
    );
    const byElimination =
      certain || overridden.length > 0 ? (only(keys) ?? only(fitting) ?? only(embeddables)) : undefined;
    const fits = new Set(fitting);
    const names = this.#embeddableNames;
    const admits = (each: ManagedClass) => fits.has(each);
    const byWord = certain ? names.sharingWord(declaration.name, admits) : undefined;
    return only(ownKey) ?? names.of(declaration.name, admits) ?? byElimination ?? byWord;
  }
}

const KEY_ENDING = /(?:Id|Key|PK)$/i;
