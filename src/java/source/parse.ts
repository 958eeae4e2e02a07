import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Language, type Node, Parser } from 'web-tree-sitter';
import { packagePath } from '../../support/package-path.js';
import type { ClassShape } from '../shapes.js';
import { localName, qualified } from '../types.js';
import { packagesOfModule } from './known-types.js';
import { deeper, dottedNames, part, parts } from './nodes.js';
import { parseType, parseTypeParameters } from './parse-expressions.js';
import {
  isAnnotation,
  locate,
  parametersOf,
  parameterType,
  parseAnnotation,
  parseDeclaration,
  parseFields,
  parseInitializers,
  parseMethod,
} from './parse-members.js';
import type { ClassSyntax, FieldSyntax, FileSyntax, ImportSyntax, MethodSyntax } from './syntax.js';

const KINDS = new Map<string, ClassShape['kind']>([
  ['class_declaration', 'class'],
  ['interface_declaration', 'interface'],
  ['enum_declaration', 'enum'],
  ['record_declaration', 'record'],
  ['annotation_type_declaration', 'annotation'],
]);
const CODE = new Set(['block', 'constructor_body', 'lambda_expression']);
/** Java 25's, which the grammar does not know. */
const MODULE_IMPORT = /^import\s+module\s+([\w.]+)/;
const CONSTANT = ['public', 'static', 'final'];

export interface ParsedSource {
  readonly file: FileSyntax;
  /** Top-level and member classes; local and anonymous ones cannot be mapped. */
  readonly classes: readonly ClassSyntax[];
}

let loading: Promise<Parser> | undefined;

export function loadParser(): Promise<Parser> {
  loading ??= Parser.init().then(async () => new Parser().setLanguage(await Language.load(grammarPath())));
  return loading;
}

/** The build copies the grammar; a checkout that is not built yet takes it from its package. */
function grammarPath(): string {
  const built = packagePath('dist/tree-sitter-java.wasm');
  return existsSync(built) ? built : createRequire(import.meta.url).resolve('tree-sitter-java/tree-sitter-java.wasm');
}

export function parseSource(parser: Parser, text: string, path: string): ParsedSource {
  const tree = parser.parse(text);
  try {
    const items = parts(tree?.rootNode);
    const header = items.find(isPackageDeclaration);
    const error = tree && firstError(tree.rootNode);
    const file = {
      packageName: header ? dottedNames(parts(header).at(-1)?.text ?? '').join('.') : '',
      imports: items.filter((item) => item.type === 'import_declaration').flatMap(parseImport),
      errorAt: error ? locate(error, path) : undefined,
    };
    const classes = items.flatMap((item) => parseClass(item, { file, path, depth: 0 }));
    return { file, classes: header && annotationsOf(header).length > 0 ? [packageInfo(header, file, path)] : classes };
  } finally {
    tree?.delete();
  }
}

/** The grammar takes an annotated package with a one-word name for a variable of the type `package`. */
function isPackageDeclaration(node: Node): boolean {
  return node.type === 'package_declaration' || node.childForFieldName('type')?.text === 'package';
}

function annotationsOf(header: Node): Node[] {
  return parts(part(header, 'modifiers') ?? header).filter(isAnnotation);
}

/** Code is of no interest, and may be newer than the grammar. */
function firstError(root: Node): Node | undefined {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (CODE.has(node.type) && !node.lastChild?.isMissing) continue;
    if (node.type === 'import_declaration' && MODULE_IMPORT.test(node.text)) continue;
    if (node.isError || node.isMissing) return node;
    if (node.hasError) for (const child of node.children.toReversed()) pending.push(child);
  }
  return undefined;
}

function parseImport(node: Node): ImportSyntax | ImportSyntax[] {
  const [, module] = MODULE_IMPORT.exec(node.text) ?? [];
  if (module)
    return packagesOfModule(module).map((name) => ({ names: name.split('.'), static: false, wildcard: true }));
  const name = parts(node).find((child) => child.type.endsWith('identifier'));
  return {
    names: dottedNames(name?.text ?? ''),
    static: node.children.some((child) => child.type === 'static'),
    wildcard: part(node, 'asterisk') !== undefined,
  };
}

function packageInfo(header: Node, file: FileSyntax, path: string): ClassSyntax {
  return {
    name: 'package-info',
    binaryName: qualified(file.packageName, 'package-info'),
    kind: 'interface',
    file,
    modifiers: new Set(),
    annotations: annotationsOf(header).map((annotation) => parseAnnotation(annotation, path)),
    typeParameters: [],
    interfaces: [],
    fields: [],
    methods: [],
    constructors: [],
    initializers: [],
    enumConstants: [],
    at: locate(header, path),
  };
}

interface Place {
  readonly file: FileSyntax;
  readonly path: string;
  readonly outerName?: string;
  readonly depth: number;
}

/** The class that a node declares, if it declares one, followed by its member classes. */
function parseClass(node: Node, place: Place, constantName?: string): ClassSyntax[] {
  const kind = constantName ? 'class' : KINDS.get(node.type);
  if (!kind) return [];
  const { file, path, outerName } = place;
  const declaration = parseDeclaration(node, path);
  const name = constantName ?? declaration.name;
  const binaryName = outerName === undefined ? qualified(file.packageName, name) : `${outerName}$${name}`;
  const members = parts(node.childForFieldName('body')).flatMap((member) =>
    member.type === 'enum_body_declarations' ? parts(member) : member,
  );
  const isInterface = kind === 'interface' || kind === 'annotation';
  const components = parametersOf(node).map((component) => recordComponent(component, path));
  const constantNodes = members.filter((member) => member.type === 'enum_constant');
  const constants = constantNodes.map((each) => enumConstant(each, name, path));
  // As in a class file, the body of a constant is a subclass that has a number for its name.
  const bodies = constantNodes.filter((each) => each.childForFieldName('body'));
  const constantInitializers = constantNodes.map((each, index) => ({
    static: true,
    name: constants[index]?.name,
    text: each.childForFieldName('arguments')?.text ?? '()',
    constantClass: bodies.includes(each) ? `${binaryName}$${bodies.indexOf(each) + 1}` : binaryName,
  }));
  const fields = members
    .filter((member) => member.type === 'field_declaration' || member.type === 'constant_declaration')
    .flatMap((member) => parseFields(member, path, isInterface ? CONSTANT : []));
  const methods = members
    .filter((member) => member.type === 'method_declaration' || member.type === 'annotation_type_element_declaration')
    .map((member) => parseMethod(member, path, isInterface ? ['public'] : []));
  const superclass = parts(node.childForFieldName('superclass'))[0];
  const interfaces = parts(parts(part(node, 'super_interfaces') ?? part(node, 'extends_interfaces'))[0]);
  const own: ClassSyntax = {
    ...declaration,
    binaryName,
    outerName,
    kind,
    file,
    typeParameters: parseTypeParameters(node),
    superclass: constantName
      ? { kind: 'named', names: localName(outerName ?? '').split('$'), arguments: [] }
      : superclass && parseType(superclass, 0),
    interfaces: interfaces.map((type) => parseType(type, 0)),
    fields: [...constants, ...components, ...fields],
    methods: [...methods, ...implicitAccessors(components, methods)],
    constructors: members
      .filter(({ type }) => /constructor_declaration$/.test(type))
      .map((each) => parseConstructor(each, components, path)),
    initializers: [...constantInitializers, ...members.flatMap((member) => parseInitializers(member, isInterface))],
    enumConstants: constants.map((constant) => constant.name),
  };
  const inside = { ...place, outerName: binaryName, depth: deeper(place.depth) };
  const subclasses = bodies.flatMap((each, index) => parseClass(each, inside, String(index + 1)));
  return [own, ...members.flatMap((member) => parseClass(member, inside)), ...subclasses];
}

/** The compact constructor of a record takes its components, and assigns them last. */
function parseConstructor(node: Node, components: readonly FieldSyntax[], path: string): MethodSyntax {
  const method = parseMethod(node, path, []);
  if (node.type !== 'compact_constructor_declaration') return method;
  const names = components.map(({ name }) => name);
  const body = `{ ${method.code?.body} ${names.map((name) => `this.${name} = ${name};`).join(' ')} }`;
  return { ...method, parameters: components.map(({ type }) => type), code: { names, body } };
}

function enumConstant(node: Node, enumName: string, path: string): FieldSyntax {
  return { ...parseDeclaration(node, path, CONSTANT), type: { kind: 'named', names: [enumName], arguments: [] } };
}

function recordComponent(node: Node, path: string): FieldSyntax {
  return { ...parseDeclaration(node, path, ['private', 'final']), type: parameterType(node) };
}

/** A component's annotations go to its accessor too, as every JPA annotation for a field is also one for a method. */
function implicitAccessors(components: readonly FieldSyntax[], methods: readonly MethodSyntax[]): MethodSyntax[] {
  return components
    .filter(({ name }) => !methods.some((method) => method.name === name && method.parameters.length === 0))
    .map((component) => ({ ...component, modifiers: new Set(['public']), typeParameters: [], parameters: [] }));
}
