import { ACCESS_TYPES } from '../../declarations/choices.js';
import type { MappingFile, UnitDefaultsDeclaration } from '../../declarations/index.js';
import { written } from '../../declarations/written.js';
import type { Tag } from '../tag.js';
import { CLASS_KINDS, readClass } from './classes.js';
import { readGlobals } from './globals.js';
import { listenersOf } from './listeners.js';

export function readMappingFile(root: Tag): MappingFile {
  // It only marks the file as one that OpenJPA validates against its own schemas.
  for (const marker of root.extensions('openjpa-version')) marker.string('version');
  const classes = root.all(...CLASS_KINDS);
  return written<MappingFile>({
    origin: root.origin,
    version: root.string('version') ?? '1.0',
    unitDefaults: root.read('persistence-unit-metadata', readUnitDefaults),
    package: root.textOf('package'),
    schema: root.textOf('schema'),
    catalog: root.textOf('catalog'),
    access: root.textChoice('access', ACCESS_TYPES),
    classes: classes.map(readClass).filter(({ className }) => className !== ''),
    ...readGlobals(root, classes),
  });
}

function readUnitDefaults(metadata: Tag): UnitDefaultsDeclaration {
  const defaults = metadata.one('persistence-unit-defaults');
  return written({
    origin: metadata.origin,
    xmlMappingMetadataComplete: metadata.has('xml-mapping-metadata-complete'),
    schema: defaults?.textOf('schema'),
    catalog: defaults?.textOf('catalog'),
    delimitedIdentifiers: defaults?.has('delimited-identifiers'),
    access: defaults?.textChoice('access', ACCESS_TYPES),
    cascadePersist: defaults?.has('cascade-persist'),
    listeners: defaults && listenersOf(defaults),
  });
}
