import { fileURLToPath } from 'node:url';

/** The absolute path of a file that ships in this package, such as `xsd/orm_2_0.xsd`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
