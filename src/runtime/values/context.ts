import type { Handlers } from '../../handlers.js';
import type { DialectName, Repository, StorageSettings } from '../../mapping/model/index.js';
import { type TimeZone, timeZoneNamed } from './time-zone.js';

/** What every codec of one factory shares. */
export interface ValueContext {
  readonly dialect: DialectName;
  readonly storage: StorageSettings;
  readonly timeZone: TimeZone;
  readonly handlers: Handlers;
  /** By the class name of the attribute. */
  readonly xml: ReadonlyMap<string, { marshal(value: unknown): string; unmarshal(text: string): unknown }>;
}

export async function createValueContext(
  repository: Repository,
  options: { readonly timeZone?: string; readonly handlers?: Handlers } = {},
): Promise<ValueContext> {
  const { dialect, storage } = repository;
  const timeZone = timeZoneNamed(options.timeZone);
  return { dialect, storage, timeZone, handlers: options.handlers ?? {}, xml: new Map() };
}
