import type { Origin } from '../../declarations/index.js';
import type { WrittenMembers } from '../../declarations/read-storage.js';
import { nonEmpty } from '../../declarations/written.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { Annotation, AnnotationValue } from '../shapes.js';
import { erasedName, isList, localName } from '../types.js';

const STANDARD = /^(?:javax|jakarta)\.persistence\.\w+$/;
const EXTENSION = /^org\.apache\.openjpa\.persistence\.(?:jdbc\.)?[A-Z]\w*$/;

type Tagged = Extract<AnnotationValue, { kind: string }>;

export function tagged(value: AnnotationValue | undefined): Tagged | undefined {
  return typeof value === 'object' && !isList(value) ? value : undefined;
}

/** A source file may write an array of one without its braces. */
export function itemsOf(value: AnnotationValue | undefined): readonly AnnotationValue[] {
  if (value === undefined) return [];
  return isList(value) ? value : [value];
}

/**
 * One annotation as the readers see it. Whatever they ask for is noted, so that the rest can be reported: nothing is
 * dropped in silence by forgetting it. An empty string counts as not written, since it is the annotations' default.
 */
export class AnnotationUse implements WrittenMembers {
  readonly #annotation: Annotation;
  readonly #site: AnnotationSite;
  readonly #asked = new Set<string>();

  constructor(annotation: Annotation, site: AnnotationSite) {
    this.#annotation = annotation;
    this.#site = site;
  }

  get origin(): Origin {
    const origin: Origin = { ...this.#annotation.at, form: 'annotation' };
    return EXTENSION.test(this.#annotation.type) ? { ...origin, extension: true } : origin;
  }

  /** A string for which being empty means something. */
  verbatim(member: string): string | undefined {
    return this.#values(member, (value) => (typeof value === 'string' ? value : undefined))[0];
  }

  string(member = 'value'): string | undefined {
    return this.verbatim(member)?.trim() || undefined;
  }

  strings(member: string): string[] | undefined {
    return nonEmpty(this.#values(member, (value) => (typeof value === 'string' ? value.trim() : undefined)));
  }

  flag(member: string): boolean | undefined {
    return this.#values(member, (value) => (typeof value === 'boolean' ? value : undefined))[0];
  }

  integer(member: string): number | undefined {
    return this.#values(member, (value) => (typeof value === 'number' ? value : undefined))[0];
  }

  choice<const T extends string>(member: string, choices: readonly T[]): T | undefined {
    return this.choices(member, choices)?.[0];
  }

  choices<const T extends string>(member: string, choices: readonly T[]): T[] | undefined {
    const chosen = (value?: Tagged) => choices.find((each) => value?.kind === 'enum' && each === value.constant);
    return nonEmpty(this.#values(member, (value) => chosen(tagged(value))));
  }

  className(member = 'value'): string | undefined {
    return this.classNames(member).find((name) => name !== 'void');
  }

  classNames(member: string): string[] {
    const named = (value?: Tagged) => (value?.kind === 'class' ? erasedName(value.type) : undefined);
    return this.#values(member, (value) => named(tagged(value)));
  }

  /** Reads each annotation that a member holds, or gives nothing if there is none. */
  list<T>(member: string, read: (use: AnnotationUse) => T): T[] | undefined {
    const opened = (value?: Tagged) => (value?.kind === 'annotation' ? this.#site.open(value.annotation) : undefined);
    return nonEmpty(this.#values(member, (value) => opened(tagged(value))).map(read));
  }

  read<T>(member: string, read: (use: AnnotationUse) => T): T | undefined {
    return this.list(member, read)?.[0];
  }

  reportUnread(): void {
    const { type, values, at } = this.#annotation;
    for (const member of values.keys()) {
      if (this.#asked.has(member)) continue;
      const message = `"${member}" of @${localName(type)} on ${this.#site.subject} is not acted on.`;
      this.#site.reporter.warning('ignored-annotation', at, message);
    }
  }

  #values<T>(member: string, convert: (value: AnnotationValue) => T | undefined): T[] {
    this.#asked.add(member);
    return itemsOf(this.#annotation.values.get(member)).flatMap((value) => {
      const converted = convert(value);
      if (converted === undefined) this.#reportUnusable(member, tagged(value));
      return converted === undefined ? [] : [converted];
    });
  }

  #reportUnusable(member: string, value: Tagged | undefined): void {
    const { type, at } = this.#annotation;
    const { reporter, subject } = this.#site;
    const place = `"${member}" of @${localName(type)} on ${subject}`;
    if (value?.kind === 'unresolved') {
      const message = `${place} is ${value.text.replace(/\s+/g, ' ')}, whose value cannot be worked out.`;
      reporter.error('unresolved-constant', at, message, 'Add a path that holds the class of the constant.');
    } else {
      reporter.error('unusable-value', at, `${place} has a value of the wrong kind.`);
    }
  }
}

/** The JPA and OpenJPA annotations on one class or member, by simple name; OpenJPA's have the prefix `openjpa:`. */
export class AnnotationSite {
  readonly subject: string;
  readonly reporter: Reporter;
  readonly #annotations: readonly (readonly [string, Annotation])[];
  readonly #opened = new Map<Annotation, AnnotationUse>();

  constructor(subject: string, annotations: readonly Annotation[], reporter: Reporter) {
    this.subject = subject;
    this.reporter = reporter;
    this.#annotations = annotations
      .filter(({ type }) => STANDARD.test(type) || EXTENSION.test(type))
      .map((each) => [(EXTENSION.test(each.type) ? 'openjpa:' : '') + localName(each.type), each]);
  }

  get hasUnread(): boolean {
    return this.#annotations.some(([, annotation]) => !this.#opened.has(annotation));
  }

  one(name: string): AnnotationUse | undefined {
    const found = this.#annotations.find(([each]) => each === name);
    return found && this.open(found[1]);
  }

  has(name: string): true | undefined {
    return this.one(name) && true;
  }

  read<T>(name: string, read: (use: AnnotationUse) => T): T | undefined {
    const use = this.one(name);
    return use && read(use);
  }

  /** Reads an annotation that may be repeated, or held by its plural. */
  list<T>(name: string, read: (use: AnnotationUse) => T): T[] | undefined {
    const plural = `${name.replace(/y$/, 'ie')}s`;
    return nonEmpty(
      this.#annotations.flatMap(([each, annotation]) => {
        if (each === name) return [read(this.open(annotation))];
        return (each === plural && this.open(annotation).list('value', read)) || [];
      }),
    );
  }

  open(annotation: Annotation): AnnotationUse {
    const use = this.#opened.get(annotation) ?? new AnnotationUse(annotation, this);
    this.#opened.set(annotation, use);
    return use;
  }

  reportUnreadMembers(): void {
    for (const use of this.#opened.values()) use.reportUnread();
  }

  reportUnreadAnnotations(suggestion?: string): void {
    for (const [, annotation] of this.#annotations) {
      if (this.#opened.has(annotation)) continue;
      const message = `@${localName(annotation.type)} on ${this.subject} is not acted on.`;
      this.reporter.warning('ignored-annotation', annotation.at, message, suggestion);
    }
  }
}
