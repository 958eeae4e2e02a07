import type { Listed, PersistenceUnit } from '../declarations/index.js';
import { written } from '../declarations/written.js';
import type { Tag } from './tag.js';

export function readUnits(root: Tag): PersistenceUnit[] {
  const version = root.string('version') ?? '1.0';
  return root.all('persistence-unit').map((tag) => readUnit(tag, version));
}

function readUnit(tag: Tag, version: string): PersistenceUnit {
  // Looked at without being taken: a data source is never followed, and is reported as such.
  const namesDataSource = tag.element.children.some(({ name }) => name.endsWith('jta-data-source'));
  const listed = (name: string) => tag.all(name).flatMap(readListed);
  return written<PersistenceUnit>({
    origin: tag.origin,
    name: tag.string('name') ?? '',
    version,
    provider: listed('provider')[0],
    mappingFiles: listed('mapping-file'),
    jarFiles: listed('jar-file'),
    classes: listed('class'),
    inContainer: tag.string('transaction-type') === 'JTA' || namesDataSource || undefined,
    excludeUnlistedClasses: tag.textFlag('exclude-unlisted-classes'),
    sharedCacheMode: listed('shared-cache-mode')[0],
    properties: tag
      .all('properties')
      .flatMap((properties) => properties.all('property'))
      .map((each) => ({ name: each.string('name') ?? '', value: each.string('value') ?? '', at: each.element.at })),
  });
}

function readListed(tag: Tag): Listed[] {
  return tag.text() ? [{ text: tag.text(), at: tag.textAt() }] : [];
}
