import type { GeneratorDeclaration, UniqueDeclaration } from '../declarations/index.js';
import type { Sequence } from '../model/index.js';
import type { Location } from '../support/diagnostics/diagnostic.js';

/** A source of ids, whether a generator declares it or a plugin string does. */
export interface IdSource {
  /** `table` has one row, `value-table` a row for each key, `class-table` a row for each hierarchy. */
  readonly kind: 'table' | 'value-table' | 'class-table' | 'native' | 'custom';
  /** The table, the sequence, or the class of a custom source. */
  readonly name: string;
  readonly schema?: string;
  readonly keyColumn: string;
  readonly valueColumn: string;
  readonly key: string;
  readonly initialValue: number;
  readonly allocationSize: number;
  readonly increment: number;
  readonly useAliases: boolean;
  readonly ignoreUnmapped: boolean;
  readonly uniques?: readonly UniqueDeclaration[];
}

/** How a provider turns a generated value into a source of ids, and reads that source. */
export interface IdRules {
  /** Where ids come from if they name no generator, and the setting that says so. */
  readonly system: { readonly source: IdSource; readonly at?: Location };
  sourceOf(declared: GeneratorDeclaration): IdSource;
  /** How the sequence of a `native` source is made, and how many ids each of its values stands for. */
  stepsOf(
    source: IdSource,
  ): Pick<Sequence, 'increment' | 'implicitIncrement' | 'cache'> & { readonly allocationSize: number };
  /** The first id of a block, less the value that was read for it. */
  blockOffset(source: IdSource): number;
}
