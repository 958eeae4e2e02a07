import { createHash } from 'node:crypto';
import { NoSampleError } from '../plan/sample-model.js';

function fraction(text: string): number {
  return createHash('sha256').update(text).digest().readUInt32BE() / 2 ** 32;
}

/** The choices of one move. A choice among objects stays the same when a program loses others of them as it shrinks. */
export class Dice {
  private throws = 0;

  constructor(private readonly seed: string) {}

  chance(probability: number): boolean {
    return fraction(`${this.seed} ${this.throws++}`) < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(fraction(`${this.seed} ${this.throws++}`) * (most - least + 1));
  }

  pick<T>(items: readonly T[], nameOf: (item: T) => string = String, weightOf: (item: T) => number = () => 1): T {
    const round = `${this.seed} ${this.throws++}`;
    const scored = items.map((item) => ({ item, score: fraction(`${round} ${nameOf(item)}`) ** (1 / weightOf(item)) }));
    const [best] = scored.sort((left, right) => right.score - left.score);
    if (!best) throw new NoSampleError('there is nothing to choose from');
    return best.item;
  }
}
