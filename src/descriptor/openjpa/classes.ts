import { FETCH_MODES } from '../../declarations/choices.js';
import type { ClassDeclaration, FetchGroupDeclaration } from '../../declarations/index.js';
import { readColumn } from '../../declarations/read-storage.js';
import { nonEmpty, written } from '../../declarations/written.js';
import type { Reporter } from '../../support/diagnostics/reporter.js';
import type { XmlElement } from '../../xml/tree.js';
import { readGeneratedValue } from '../orm/attributes.js';
import { Tag } from '../tag.js';
import { mappingOverridesOf, oneOrWrapped } from './storage.js';

/** Adds what an `<openjpa:entity>`, `<openjpa:mapped-superclass>` or `<openjpa:embeddable>` says. */
export function extendClass(base: ClassDeclaration, tag: Tag): ClassDeclaration {
  const fetchGroups = oneOrWrapped(tag, 'fetch-group', readFetchGroup) ?? [];
  const extension = written<Partial<ClassDeclaration>>({
    dataStoreId: tag.read('data-store-id', readGeneratedValue),
    dataStoreIdColumn: tag.read('data-store-id-column', readColumn),
    versionColumns: oneOrWrapped(tag, 'version-column', readColumn),
    versionStrategy: tag.string('version-strategy'),
    discriminatorStrategy: tag.string('discriminator-strategy'),
    strategy: tag.string('strategy'),
    overrides: nonEmpty([...(base.overrides ?? []), ...(mappingOverridesOf(tag) ?? [])]),
    fetchGroups: nonEmpty([...(base.fetchGroups ?? []), ...fetchGroups]),
    subclassFetchMode: tag.choice('subclass-fetch-mode', FETCH_MODES),
    dataCache: tag.read('data-cache', (cache) => written({ origin: cache.origin, enabled: cache.flag('enabled') })),
    managedInterface: tag.has('managed-interface'),
  });
  return { ...base, ...extension };
}

function readFetchGroup(tag: Tag): FetchGroupDeclaration {
  return written({
    origin: tag.origin,
    name: tag.required('name'),
    postLoad: tag.flag('post-load'),
    attributes: tag
      .all('fetch-attribute')
      .map((each) => written({ name: each.required('name'), recursionDepth: each.integer('recursion-depth') })),
    fetchGroups: tag.all('referenced-fetch-group').map((each) => each.text()),
  });
}

/** The declarations do not tell a wrapped column from a bare one, so this is seen only here. */
export function reportBareVersionColumns(root: XmlElement, reporter: Reporter): void {
  const extensions = new Tag(root).all('entity').flatMap((entity) => entity.extensions());
  for (const { origin } of extensions.flatMap((extension) => extension.all('version-column'))) {
    const message = 'OpenJPA fails on a <version-column> outside <version-columns>. ormxml applies it.';
    reporter.warning('refused-by-openjpa', origin, message, 'Put it inside <version-columns>.');
  }
}
