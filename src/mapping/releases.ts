import { UsageError } from '../errors.js';
import type { Release } from './model/index.js';

export const RELEASES: readonly Release[] = ['1.2', '2.4', '3.2', '4.1'];

/** The release whose defaults hold when none is named. */
export const DEFAULT_RELEASE: Release = '2.4';

/** The recorded release that stands for a full version, such as `2.2.2` or `3.0.0-SNAPSHOT`. */
export function nearestRelease(version: string): Release {
  const major = /^(\d+)(?:\.\d+)*(?:[-.][\w.-]+)?$/.exec(version.trim())?.[1];
  if (major === undefined) {
    throw new UsageError(
      'unknown-release',
      `"${version}" is not an OpenJPA version. Give one such as ${RELEASES.join(', ')} or 2.2.2.`,
    );
  }
  return RELEASES.find((release) => Number.parseInt(release, 10) >= Number(major)) ?? '4.1';
}

/** Each row gives the first and the last release in which a behaviour holds. docs/differences.md explains them. */
const DIFFERENCES = {
  /** A default order column is `<attribute>_ORDER`, and not `ordr`. */
  orderColumnNamedAfterAttribute: ['2.4', '4.1'],
} as const satisfies Record<string, readonly [Release, Release]>;

export type Behaviour = keyof typeof DIFFERENCES;

export function releaseHas(release: Release | undefined, behaviour: Behaviour): boolean {
  const [first, last] = DIFFERENCES[behaviour];
  const position = RELEASES.indexOf(release ?? DEFAULT_RELEASE);
  return position >= RELEASES.indexOf(first) && position <= RELEASES.indexOf(last);
}
