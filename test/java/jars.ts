import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { packagePath } from '../../src/support/package-path.js';

export const fixture = (path: string) => join(packagePath('test/java'), path);

/** The class files of one of the jars that build-jars.ts makes, by path. */
export const classesOf = (name: string) => unzipSync(readFileSync(fixture(`compiled/${name}.jar`)));
