import type { Connection } from '../../databases/driver/driver.js';

/** The values from `next` up to, but not including, `end`. */
export interface Block {
  next: bigint;
  readonly end: bigint;
  readonly step: bigint;
  /** Reserved inside the caller's transaction, so void if that rolls back. */
  readonly provisional?: boolean;
}

/** Reserves at least one value, and may reserve as many blocks as `wanted` values need. */
export type BlockSource = (wanted: number, connection: Connection) => Promise<Block>;

/**
 * The values that this process has reserved. Callers do not wait for one another: each reserves on its own connection,
 * so that one transaction's failure or lock wait is not another's.
 */
export class Blocks {
  readonly #source: BlockSource;
  readonly #reserved: Block[] = [];

  constructor(source: BlockSource) {
    this.#source = source;
  }

  async take(count: number, connection: Connection): Promise<bigint[]> {
    const values: bigint[] = [];
    while (values.length < count) {
      const block = this.#reserved.shift() ?? (await this.#source(count - values.length, connection));
      for (; block.next < block.end && values.length < count; block.next += block.step) values.push(block.next);
      if (block.next < block.end && !block.provisional) this.#reserved.unshift(block);
    }
    return values;
  }
}
