import { homedir } from 'node:os';
import { join } from 'node:path';

/** A folder for what ormxml can make again. It may not exist yet. */
export function cacheFolder(name: string): string {
  const { ORMXML_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(ORMXML_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'ormxml'), name);
}
