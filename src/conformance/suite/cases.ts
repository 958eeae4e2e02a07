import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importHandlers } from '../../boot/config.js';
import type { MappingOptions } from '../../mapping/options.js';
import type { Release } from '../../model/index.js';
import { packagePath } from '../../support/package-path.js';
import type { Handlers } from '../../values/handlers.js';

export const SUITE_RELEASES: readonly Release[] = ['2.4', '3.2', '4.1'];
/** A zone with daylight-saving time, so that a value stored as UTC shows. */
export const SUITE_ZONE = 'Europe/Brussels';

/** A folder of conformance/cases, as its case.json describes it. */
export interface Case {
  readonly name: string;
  readonly feature: string;
  readonly title: string;
  readonly form: 'annotations' | 'xml';
  /** The annotations and properties of OpenJPA's that it exercises, such as `OrderColumn.enabled`. */
  readonly covers: readonly string[];
  /** Folders of conformance/parts that belong to it. */
  readonly uses?: readonly string[];
  readonly properties?: Readonly<Record<string, string>>;
  readonly timeZone: string;
  /** The JPA version that it needs, if that is later than 2.0. */
  readonly jpa?: '2.1';
}

export function suiteCases(): Case[] {
  return readdirSync(packagePath('conformance/cases'))
    .sort()
    .map((name) => {
      const description = JSON.parse(readFileSync(packagePath(`conformance/cases/${name}/case.json`), 'utf8'));
      return { name, timeZone: SUITE_ZONE, ...description };
    });
}

export async function caseOptions({
  name,
  uses = [],
  properties,
}: Case): Promise<MappingOptions & { handlers: Handlers }> {
  const paths = [`cases/${name}`, ...uses.map((part) => `parts/${part}`)].map((path) =>
    packagePath(`conformance/${path}`),
  );
  const modules = paths.map((path) => join(path, 'handlers.mjs')).filter((file) => existsSync(file));
  return { paths, properties, handlers: Object.assign({}, ...(await Promise.all(modules.map(importHandlers)))) };
}
