import type {
  AttributeDeclaration,
  ClassDeclaration,
  ConvertDeclaration,
  ListenerDeclaration,
  MappingFile,
  ResultSetMappingDeclaration,
  ValueDeclaration,
} from '../../../declarations/index.js';
import { changed } from '../../../declarations/written.js';
import type { ClassPath } from '../../../java/shapes.js';
import type { Reporter } from '../../../support/diagnostics/reporter.js';
import { binaryName } from '../names.js';
import { jdkName } from '../types/jdk.js';
import { isExpanded } from './settings.js';

type Qualify = (written: string) => string;

/** Applies each file's `<package>` to every class name in it. */
export function qualifyFiles(files: readonly MappingFile[], classPath: ClassPath, reporter: Reporter): MappingFile[] {
  const declared = new Set(files.flatMap((file) => file.classes.map(({ className }) => inPackage(file, className))));
  const exists = (name: string) => declared.has(name) || classPath.find(name) !== undefined;
  const supplied = (name: string) => classPath.find(name) !== undefined;
  return files.map((file) => {
    const qualify: Qualify = (written) => {
      const name = written.trim().replace(/\.class$/, '');
      const qualified = inPackage(file, name);
      const readings = file.package ? [qualified, `${file.package}.${name}`, name] : [name];
      const found = readings.map((reading) => binaryName(reading, supplied)).find(Boolean);
      return found ?? (exists(qualified) ? qualified : (jdkName(name) ?? qualified));
    };
    const classes = file.classes.filter(({ className, origin }) =>
      isExpanded({ text: inPackage(file, className), at: origin }, 'The name of this class', reporter),
    );
    return qualifyFile({ ...file, classes }, qualify);
  });
}

function inPackage(file: MappingFile, name: string): string {
  return file.package && !name.includes('.') ? `${file.package}.${name}` : name;
}

function qualifyFile(file: MappingFile, qualify: Qualify): MappingFile {
  const { unitDefaults } = file;
  return {
    ...file,
    unitDefaults: unitDefaults && { ...unitDefaults, listeners: qualifyListeners(unitDefaults.listeners, qualify) },
    classes: file.classes.map((declaration) => qualifyClass(declaration, qualify)),
    converters: file.converters.map((converter) => ({ ...converter, className: qualify(converter.className) })),
    namedQueries: file.namedQueries.map((query) => ({
      ...query,
      resultClass: query.resultClass && qualify(query.resultClass),
    })),
    resultSetMappings: file.resultSetMappings.map((mapping) => qualifyResults(mapping, qualify)),
  };
}

function qualifyResults(mapping: ResultSetMappingDeclaration, qualify: Qualify): ResultSetMappingDeclaration {
  const columns = (list: ResultSetMappingDeclaration['columns']) =>
    list.map((column) => ({ ...column, type: column.type && qualify(column.type) }));
  return {
    ...mapping,
    entities: mapping.entities.map((entity) => ({ ...entity, className: qualify(entity.className) })),
    constructors: mapping.constructors.map((each) => ({
      className: qualify(each.className),
      columns: columns(each.columns),
    })),
    columns: columns(mapping.columns),
  };
}

function qualifyClass(declaration: ClassDeclaration, qualify: Qualify): ClassDeclaration {
  return {
    ...declaration,
    className: qualify(declaration.className),
    idClass: declaration.idClass && qualify(declaration.idClass),
    listeners: qualifyListeners(declaration.listeners, qualify),
    converts: qualifyConverts(declaration.converts, qualify),
    attributes: declaration.attributes.map((attribute) => qualifyAttribute(attribute, qualify)),
  };
}

function qualifyAttribute(attribute: AttributeDeclaration, qualify: Qualify): AttributeDeclaration {
  const value = (declared: ValueDeclaration) =>
    declared.type ? { ...declared, type: qualify(declared.type) } : declared;
  return changed(attribute, {
    value: value(attribute.value),
    element: attribute.element && value(attribute.element),
    key: attribute.key && value(attribute.key),
    converts: qualifyConverts(attribute.converts, qualify),
    keyConverts: qualifyConverts(attribute.keyConverts, qualify),
  });
}

function qualifyListeners(listeners: readonly ListenerDeclaration[] | undefined, qualify: Qualify) {
  return listeners?.map((listener) => ({ ...listener, className: qualify(listener.className) }));
}

function qualifyConverts(converts: readonly ConvertDeclaration[] | undefined, qualify: Qualify) {
  return converts?.map((convert) => ({ ...convert, converter: convert.converter && qualify(convert.converter) }));
}
