import type {
  ClassDeclaration,
  ColumnDeclaration,
  GeneratorDeclaration,
  MappingFile,
} from '../../../declarations/index.js';
import type { Release } from '../../../model/index.js';
import type { Location } from '../../../support/diagnostics/diagnostic.js';
import { releaseHas } from '../releases.js';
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

const VERSION_COLUMN: readonly Skip<ColumnDeclaration>[] = [
  {
    key: 'columnDefinition',
    when: inXml,
    what: 'the column-definition of a <version-column>',
    instead: 'the column has its default type',
    advice: 'That of @VersionColumn counts.',
  },
];

const FILE_GENERATOR: readonly Skip<Extract<GeneratorDeclaration, { kind: 'table' }>>[] = [
  {
    key: 'uniqueConstraints',
    what: 'the <unique-constraint> of a table generator outside any entity',
    instead: 'it creates no constraint',
    advice: 'It counts if the generator is declared inside an entity.',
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
    versionColumns: declared.versionColumns?.map((column) =>
      applySkips(column, VERSION_COLUMN, column.origin, context),
    ),
    converts: keptConverts(declared.converts, undefined, context),
    attributes: declared.attributes.map((attribute) => keptAttribute(attribute, context)),
  };
}

/** 3.2 and 4.1 carry the schemas of 2.1 and 2.2, but cannot compile them together with their own. */
function readsVersion(release: Release, version: string): boolean {
  if (version === '2.0') return releaseHas(release, 'readsOrm2');
  return version === '1.0' || (['3.0', '3.1'].includes(version) && releaseHas(release, 'readsOrm3'));
}

function byPosition(a: Location, b: Location): number {
  return a.line - b.line || a.column - b.column;
}

/** The same for what a mapping file says outside its classes. */
export function keptFile(file: MappingFile, context: SkipContext): MappingFile {
  const { unitDefaults, origin, version } = file;
  if (context.release && !readsVersion(context.release, version)) {
    const advice = 'Check the release that is named. 2.4 and 3.2 read 1.0 and 2.0; 4.1 also reads 3.0 and 3.1.';
    reportRefusal(`a mapping file of version ${version}`, advice, origin, context);
  }
  // The schema puts a file's own generators before its first class.
  const [first] = file.classes.map((each) => each.origin).sort(byPosition);
  const outside = (at: Location) => !first || byPosition(at, first) < 0;
  return {
    ...applySkips(file, [{ key: 'catalog', ...CATALOG }], origin, context),
    generators: file.generators.map((generator) =>
      generator.kind === 'table' && outside(generator.origin)
        ? applySkips(generator, FILE_GENERATOR, generator.origin, context)
        : generator,
    ),
    unitDefaults:
      unitDefaults && applySkips(unitDefaults, [{ key: 'catalog', ...CATALOG }], unitDefaults.origin, context),
  };
}
