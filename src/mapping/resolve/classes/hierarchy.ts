import { localName, packageOf } from '../../../java/types.js';
import type { Evidence } from '../../../model/index.js';
import { didYouMean } from '../../../support/diagnostics/suggest.js';
import type { ResolveContext } from '../context.js';
import { someOf } from '../names.js';
import { classNameOf } from '../types/java-type.js';
import { isPlatformClass, jdkName } from '../types/jdk.js';
import { suppliedClass } from '../types/supplied.js';
import { declaredAttributes, type ManagedClass } from './managed.js';

/** With no `superclass` and `inferred` evidence, the class may have one that nothing tells. */
export interface Parentage {
  readonly superclass?: ManagedClass;
  readonly from?: Evidence;
}

/** Which of the unit's classes extends which. It never holds a cycle. */
export class Hierarchy {
  readonly #context: ResolveContext;
  readonly #parents = new Map<ManagedClass, Parentage>();

  constructor(context: ResolveContext) {
    this.#context = context;
  }

  parentage(managed: ManagedClass): Parentage {
    for (let next: ManagedClass | undefined = managed; next && !this.#parents.has(next); ) {
      const parentage = statedParentage(next, this.#context);
      this.link(next, parentage);
      next = parentage.superclass;
    }
    return this.#parents.get(managed) ?? {};
  }

  /** The class, then its superclasses. */
  lineage(managed: ManagedClass): ManagedClass[] {
    this.parentage(managed);
    return this.#linked(managed);
  }

  link(managed: ManagedClass, parentage: Parentage): void {
    const above = parentage.superclass ? this.#linked(parentage.superclass) : [];
    const cyclic = above.includes(managed);
    this.#parents.set(managed, cyclic ? { from: 'inferred' } : parentage);
    if (!cyclic) return;
    const cycle = [managed, ...above.slice(0, above.indexOf(managed) + 1)];
    reportCycle(
      cycle.map(({ className }) => className),
      managed,
      this.#context,
    );
  }

  #linked(managed: ManagedClass): ManagedClass[] {
    const lineage = [];
    for (let next: ManagedClass | undefined = managed; next; next = this.#parents.get(next)?.superclass) {
      lineage.push(next);
    }
    return lineage;
  }
}

export function declaresId(managed: ManagedClass): boolean {
  const { dataStoreId, dataStoreIdColumn } = managed.declaration;
  return Boolean(dataStoreId ?? dataStoreIdColumn) || declaredAttributes(managed).some(({ id }) => id);
}

function reportCycle(cycle: readonly string[], managed: ManagedClass, { supplied, reporter }: ResolveContext): void {
  reporter.error(
    'inheritance-cycle',
    supplied.get(managed.className)?.at ?? managed.declaration.origin,
    `${localName(managed.className)} inherits from itself: ${cycle.map(localName).join(' extends ')}.`,
    'Correct the superclass of one of these.',
  );
}

/** The nearest managed superclass that the `types` option or the classes themselves name. */
function statedParentage(managed: ManagedClass, context: ResolveContext): Parentage {
  const first = directSuperclass(managed.className, context);
  const passed = [managed.className];
  for (let step = first; step?.name !== undefined && !isPlatformClass(step.name); ) {
    const { name } = step;
    const superclass = context.classes.find(name);
    if (superclass) return { superclass, from: first?.from };
    if (passed.includes(name)) {
      reportCycle([...passed, name], managed, context);
      return { from: 'inferred' };
    }
    step = directSuperclass(name, context);
    if (!step) {
      reportMissingSuperclass(passed.at(-1) ?? '', name, managed, context);
      return { from: 'inferred' };
    }
    passed.push(name);
  }
  return { from: first?.from };
}

function directSuperclass(className: string, context: ResolveContext): { name?: string; from: Evidence } | undefined {
  const { classPath, classes, supplied } = context;
  const written = suppliedClass(supplied, className)?.superclass;
  if (written !== undefined) {
    const sibling = `${packageOf(className)}.${written}`;
    const name = classes.known(sibling) || classPath.find(sibling) ? sibling : (jdkName(written) ?? written);
    return { name, from: 'option' };
  }
  const shape = classPath.find(className);
  if (!shape) return undefined;
  const parent =
    shape.kind === 'interface'
      ? shape.interfaces.map(classNameOf).find((name) => name !== undefined && classes.find(name))
      : classNameOf(shape.superclass);
  return { name: parent, from: shape.from };
}

function reportMissingSuperclass(child: string, name: string, managed: ManagedClass, context: ResolveContext): void {
  const { supplied, classes, reporter } = context;
  const entry = supplied.get(child);
  if (entry) {
    const hint = didYouMean(name, classes.names()) ?? `The unit has ${someOf(classes.names())}.`;
    reporter.error('unknown-class', entry.at, `${child} is said to extend ${name}, which is not known.`, hint);
    return;
  }
  reporter.warning(
    'missing-superclass',
    managed.declaration.origin,
    `${localName(managed.className)} inherits from ${name}, which no path supplies. Any attributes it has are missing.`,
    `Add it to the paths, or put "${name}": "extends Object" in the types file if it is not persistent.`,
  );
}
