import type { ClassDeclaration, MappingFile } from '../../declarations/index.js';
import type { Release } from '../../model/index.js';
import { keptAttribute, keptConverts } from './attributes.js';
import { applySkips, inXml, reportRefusal, type Skip, type SkipContext } from './skip.js';
import { CATALOG, keptForeignKey, keptJoinColumns, keptJoinedTable, keptOverrides, keptTable } from './storage.js';

const CLASS_SKIPS: readonly Skip<ClassDeclaration>[] = [
  {
    key: 'managedInterface',
    when: inXml,
    what: '<managed-interface>',
    instead: 'it does not implement the interface',
    advice: '@ManagedInterface counts.',
  },
];

/** A class as OpenJPA reads it, if a release is named. Either way, what it would skip is reported. */
export function keptClass(declared: ClassDeclaration, context: SkipContext): ClassDeclaration {
  return {
    ...applySkips(declared, CLASS_SKIPS, declared.origin, context),
    table: declared.table && keptTable(declared.table, context),
    secondaryTables: declared.secondaryTables?.map((table) => keptJoinedTable(table, context)),
    primaryKeyJoinColumns: keptJoinColumns(declared.primaryKeyJoinColumns, context),
    primaryKeyForeignKey: keptForeignKey(declared.primaryKeyForeignKey, context),
    overrides: keptOverrides(declared.overrides, context),
    converts: keptConverts(declared.converts, undefined, context),
    attributes: declared.attributes.map((attribute) => keptAttribute(attribute, context)),
  };
}

const NEWEST_DESCRIPTOR: Record<Release, string> = { '1.2': '1.0', '2.4': '2.0', '3.2': '2.2', '4.1': '3.1' };

/** The same for what a mapping file says outside its classes. */
export function keptFile(file: MappingFile, context: SkipContext): MappingFile {
  const { unitDefaults, origin, version } = file;
  const newest = context.release && NEWEST_DESCRIPTOR[context.release];
  if (newest && Number(version) > Number(newest)) {
    const advice = `It reads versions up to ${newest}. Check the release that is named.`;
    reportRefusal(`a mapping file of version ${version}`, advice, origin, context);
  }
  return {
    ...applySkips(file, [{ key: 'catalog', ...CATALOG }], origin, context),
    unitDefaults:
      unitDefaults && applySkips(unitDefaults, [{ key: 'catalog', ...CATALOG }], unitDefaults.origin, context),
  };
}
