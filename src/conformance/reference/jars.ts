import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { zipEntries } from '../../input/zip.js';
import { InputError } from '../../support/errors.js';
import { openjpaClassPath, openjpaVersion, POSTGRES_JDBC, resolveJars } from '../jvm/index.js';

export interface Jars {
  /** OpenJPA, and what it runs on. */
  readonly engine: readonly string[];
  /** What only the application's classes need. */
  readonly libraries: readonly string[];
}

/** Each item is a jar, a folder of jars or of classes, or a class path of those. */
function expand(given: readonly string[]): string[] {
  return given
    .flatMap((each) => each.split(delimiter))
    .filter(Boolean)
    .flatMap((path) => {
      if (!existsSync(path)) throw new InputError('missing-path', `--jars names ${path}, which does not exist.`);
      const inside = statSync(path).isDirectory() ? readdirSync(path).filter((name) => name.endsWith('.jar')) : [];
      return inside.length > 0 ? inside.sort().map((name) => resolve(path, name)) : [resolve(path)];
    });
}

function holds(path: string, entry: string): boolean {
  if (statSync(path).isDirectory()) return existsSync(join(path, entry));
  return [...zipEntries(path, readFileSync(path))].some(({ name }) => name === entry);
}

/** The user's own OpenJPA if it is among the given jars, and otherwise the release from Maven. */
export async function findJars(
  release: string,
  given: readonly string[],
  onProgress: (message: string) => void,
): Promise<Jars> {
  const jars = expand(given);
  const supply = (entry: string) => jars.some((jar) => holds(jar, entry));
  try {
    if (supply('org/apache/openjpa/conf/OpenJPAVersion.class')) {
      const driver = supply('org/postgresql/Driver.class') ? [] : await resolveJars([POSTGRES_JDBC]);
      return { engine: [...jars, ...driver], libraries: [] };
    }
    onProgress(`Finding OpenJPA ${openjpaVersion(release)} (Maven fetches it the first time)`);
    return { engine: await openjpaClassPath(release), libraries: jars };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== 'no-jars') throw error;
    const how = '--jars takes OpenJPA, its dependencies and the PostgreSQL JDBC driver: as files, or as a folder.';
    throw new InputError('no-jars', `${error.message}\n${how}`);
  }
}
