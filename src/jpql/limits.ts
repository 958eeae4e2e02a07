/** Bounds on a query, far above real use. They keep every walk of its trees well within the call stack. */
export const LIMITS = {
  /** Characters of JPQL. */
  length: 200_000,
  /** Parentheses, function calls, subqueries and operators within each other. */
  depth: 128,
  /** Nested constructs whose operands the SQL has to repeat, each of which multiplies its size. */
  repeats: 5,
  /** Steps of one path. */
  pathSteps: 64,
  /** Tables that the SQL reads, in all its subqueries together. */
  tables: 500,
} as const;
