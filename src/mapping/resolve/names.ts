import { localName, packageOf } from '../../java/types.js';

/** `Order.total`, as messages name an attribute. */
export function attributeLabel(className: string, attribute: string): string {
  return `${localName(className)}.${attribute}`;
}

/** The first few of a list, for a message. */
export function someOf(names: readonly string[], most = 5): string {
  const rest = names.length - most;
  return rest > 1 ? `${names.slice(0, most).join(', ')} and ${rest} more` : names.join(', ');
}

/** The files' paths, without the folders that all of them are in. */
export function shortPaths(files: readonly { readonly path: string }[]): string[] {
  const paths = files.map(({ path }) => path.split(/[/\\]/));
  const shared = paths[0]?.findIndex((part, at) => paths.some((each) => each[at] !== part || each.length === at + 1));
  return paths.map((parts) => parts.slice(shared).join('/'));
}

/** The binary name of a class that may be a nested one written with dots, if `exists` knows it. */
export function binaryName(written: string, exists: (className: string) => boolean): string | undefined {
  for (let name = written; ; name = `${packageOf(name)}$${localName(name)}`) {
    if (exists(name)) return name;
    if (!/^\p{Lu}/u.test(localName(packageOf(name)))) return undefined;
  }
}

/** The order of a `java.util.HashSet` of these names, in which OpenJPA maps a unit's classes. */
export function inHashSetOrder(names: readonly string[]): string[] {
  let buckets = 16;
  while (names.length > buckets * 0.75) buckets *= 2;
  const bucketOf = (name: string) => {
    let hash = 0;
    for (let index = 0; index < name.length; index++) hash = (Math.imul(hash, 31) + name.charCodeAt(index)) | 0;
    return (hash ^ (hash >>> 16)) & (buckets - 1);
  };
  return names
    .map((name) => ({ name, bucket: bucketOf(name) }))
    .sort((a, b) => a.bucket - b.bucket)
    .map(({ name }) => name);
}
