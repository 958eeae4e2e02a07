import type { AccessType, ClassDeclaration, Declarations, Origin } from '../../declarations/index.js';
import { nonEmpty, written } from '../../declarations/written.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import { propertyReadBy } from '../beans.js';
import type { ClassShape, MemberShape } from '../shapes.js';
import { localName } from '../types.js';
import { AnnotationSite } from './annotation-use.js';
import { readAttribute } from './attributes.js';
import { readCallbacks, readClassSettings, readDetachedState } from './classes.js';
import { readGenerators, readNamedQueries, readResultSetMappings } from './globals.js';

type Kind = ClassDeclaration['kind'];

const KINDS: readonly (readonly [string, Kind])[] = [
  ['Entity', 'entity'],
  ['MappedSuperclass', 'mapped-superclass'],
  ['Embeddable', 'embeddable'],
];

interface Member {
  readonly shape: MemberShape;
  readonly site: AnnotationSite;
  readonly access: AccessType;
  /** The attribute that it can stand for: none if it is static, or a method but not a getter. */
  readonly attribute?: string;
}

/** All that a class's annotations declare. `classes` is empty unless one of them makes the class managed. */
export function readAnnotations(shape: ClassShape, reporter: Reporter): Declarations {
  const reading = new Reading(shape, reporter);
  const kind = KINDS.find(([name]) => reading.own.has(name))?.[1];
  const globals = reading.globals();
  const classes = kind ? [reading.declaration(kind)] : [];
  reading.reportUnread(kind !== undefined);
  return { ...globals, classes };
}

/** The annotations of a class that only a descriptor makes managed, or of a listener. */
export function readClassAnnotations(shape: ClassShape, kind: Kind, reporter: Reporter): ClassDeclaration {
  const reading = new Reading(shape, reporter);
  // These are for `readAnnotations` to give, and are read here so that they are not reported as ignored.
  reading.globals();
  for (const [name] of KINDS) reading.own.has(name);
  const declaration = reading.declaration(kind);
  reading.reportUnread(true);
  return declaration;
}

class Reading {
  readonly own: AnnotationSite;
  readonly #shape: ClassShape;
  readonly #members: readonly Member[];

  constructor(shape: ClassShape, reporter: Reporter) {
    this.#shape = shape;
    this.own = new AnnotationSite(shape.name, shape.annotations, reporter);
    const member = (each: MemberShape, access: AccessType, attribute: string | undefined): Member[] =>
      each.annotations.length === 0
        ? []
        : [
            {
              shape: each,
              site: new AnnotationSite(`${shape.name}.${each.name}`, each.annotations, reporter),
              access,
              attribute,
            },
          ];
    // A record's accessors repeat the annotations of its fields.
    const methods = shape.methods.filter(
      ({ name }) => shape.kind !== 'record' || !shape.fields.some((field) => field.name === name),
    );
    this.#members = [
      ...shape.fields.flatMap((field) => member(field, 'FIELD', field.static ? undefined : field.name)),
      ...methods.flatMap((method) => member(method, 'PROPERTY', propertyReadBy(method))),
    ];
  }

  globals(): Omit<Declarations, 'classes'> {
    const { own } = this;
    const className = this.#shape.name;
    const entityName = own.one('Entity')?.string('name') ?? localName(className);
    const converter = own.read('Converter', (use) =>
      written({ origin: use.origin, className, autoApply: use.flag('autoApply') }),
    );
    return {
      origin: originOf(this.#shape),
      generators: [own, ...this.#members.map(({ site }) => site)].flatMap((site) => readGenerators(site, entityName)),
      namedQueries: readNamedQueries(own),
      resultSetMappings: readResultSetMappings(own),
      converters: converter ? [converter] : [],
    };
  }

  declaration(kind: Kind): ClassDeclaration {
    const settings = readClassSettings(this.own);
    const members = this.#members;
    const callbacks = members.flatMap(({ site, shape, access }) =>
      access === 'PROPERTY' ? readCallbacks(site, shape.name) : [],
    );
    const [detachedState] = members.flatMap(
      ({ site, attribute }) => (attribute && readDetachedState(site, attribute)) || [],
    );
    const attributes = members.flatMap(({ site, shape, access, attribute }) =>
      attribute !== undefined && site.hasUnread ? readAttribute(site, attribute, access, originOf(shape)) : [],
    );
    return written({
      origin: originOf(this.#shape),
      kind,
      className: this.#shape.name,
      ...settings,
      callbacks: nonEmpty(callbacks),
      detachedState: detachedState ?? settings.detachedState,
      attributes,
    });
  }

  reportUnread(isManaged: boolean): void {
    for (const site of [this.own, ...this.#members.map((member) => member.site)]) site.reportUnreadMembers();
    if (!isManaged) return;
    this.own.reportUnreadAnnotations();
    for (const { site, attribute } of this.#members) {
      // Calling transient what cannot be persistent is harmless, and common.
      site.has('Transient');
      site.reportUnreadAnnotations(
        attribute ? undefined : 'A mapping annotation counts only on an instance field or a getter.',
      );
    }
  }
}

function originOf({ at }: ClassShape | MemberShape): Origin {
  return { ...at, form: 'annotation' };
}
