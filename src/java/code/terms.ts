import { OBJECT } from '../types.js';
import type { PathCondition } from './conditions.js';
import { isPrimitive, NULL_TYPE, type Primitive } from './instructions.js';

/** An enum constant is its name. */
export interface ConstantTerm {
  readonly kind: 'constant';
  readonly type: string;
  readonly value: Primitive | boolean;
}

/** What a step of the translation gives when it runs. */
export interface StepTerm {
  readonly kind: 'step';
  readonly type: string;
  readonly index: number;
  /** It is always this, which is no literal: a `BigDecimal`, say. */
  readonly known?: unknown;
  /** It is never null, and its class is `type` itself. */
  readonly exact?: boolean;
  /** Why its value cannot be had. */
  readonly obstacle?: string;
}

/** An object or an array that the code made itself. Its fields are in the heap. */
export interface ObjectTerm {
  readonly kind: 'object';
  readonly type: string;
  enumName?: string;
}

export type PlainTerm = ConstantTerm | StepTerm;
export type SingleTerm = PlainTerm | ObjectTerm;

export interface Alternative<T = SingleTerm> {
  readonly when: PathCondition;
  readonly value: T;
}

/** A value as far as it is known before the code runs. The conditions of a choice exclude each other. */
export type Term =
  SingleTerm | { readonly kind: 'choice'; readonly type: string; readonly cases: readonly Alternative[] };

export const constant = (type: string, value: ConstantTerm['value']): ConstantTerm => ({
  kind: 'constant',
  type,
  value,
});
export const NULL = constant(NULL_TYPE, null);
export const isNull = (term: Term): boolean => term.kind === 'constant' && term.value === null;

export function zeroOf(type: string): ConstantTerm {
  return isPrimitive(type) ? constant(type, type === 'long' ? 0n : 0) : NULL;
}

export function casesOf(term: Term): readonly Alternative[] {
  return term.kind === 'choice' ? term.cases : [{ when: true, value: term }];
}

export function sameTerm(a: SingleTerm, b: SingleTerm): boolean {
  if (a.kind === 'constant' && b.kind === 'constant')
    return Object.is(a.value, b.value) && (a.type === b.type || (isPrimitive(a.type) && isPrimitive(b.type)));
  return a === b || (a.kind === 'step' && b.kind === 'step' && a.index === b.index && a.type === b.type);
}

/** On the stack, every primitive that is narrower than an int is one. */
export function commonType(terms: readonly Term[]): string {
  const [first = NULL_TYPE, ...others] = terms.map(({ type }) => type).filter((type) => type !== NULL_TYPE);
  if (others.every((type) => type === first)) return first;
  return isPrimitive(first) ? 'int' : OBJECT;
}

/** The same value under another type, as a box is. */
export function retyped(term: Term, type: string): Term {
  const single = (each: SingleTerm): SingleTerm => (isNull(each) ? each : { ...each, type });
  if (term.kind !== 'choice') return single(term);
  return { kind: 'choice', type, cases: term.cases.map(({ when, value }) => ({ when, value: single(value) })) };
}

export function obstacleIn(terms: readonly (Term | undefined)[]): string | undefined {
  return terms.map((each) => (each?.kind === 'step' ? each.obstacle : undefined)).find(Boolean);
}
