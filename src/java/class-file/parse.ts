import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { Annotation, ClassShape, FieldShape, MemberShape, MethodShape } from '../shapes.js';
import { classType, erasedName, OBJECT } from '../types.js';
import { parseAnnotations } from './annotations.js';
import { ByteCursor, damagedClass } from './bytes.js';
import { asWritten, isImplicit, isWovenInterface } from './generated.js';
import { Pool } from './pool.js';
import { Signature } from './signature.js';

export const FLAG = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  transient: 0x80,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
};

/** A class, field or method, with the attributes that matter here. Types stay indexes into the pool until needed. */
interface Declaration {
  readonly name: string;
  readonly flags: number;
  readonly static: boolean;
  synthetic: boolean;
  /** Its generic signature if it has one, else its descriptor. A class has no descriptor, and so may have 0. */
  typeIndex: number;
  annotations: readonly Annotation[];
  constantIndex: number;
}

/** The format has only grown by skippable attributes and known constants since Java 11, so no version is refused. */
export function parseClassFile(bytes: Uint8Array, at: Location): ClassShape {
  const { cursor, pool, flags, name } = parseHeader(bytes);
  const superIndex = cursor.u2();
  const superName = superIndex === 0 ? OBJECT : pool.className(superIndex);
  const interfaceNames = cursor.list(() => pool.className(cursor.u2())).filter((each) => !isWovenInterface(each));
  const members = () =>
    cursor
      .list(() => withAttributes(declaration(cursor.u2(), pool.text(cursor.u2()), cursor.u2()), cursor, pool, at))
      .filter((member) => !member.synthetic && !member.name.startsWith('<'));
  const { fields, methods, enhancedAttributes } = asWritten(members(), members());
  const { typeIndex, annotations } = withAttributes(declaration(flags, name, 0), cursor, pool, at);

  const generic = typeIndex === 0 ? undefined : new Signature(pool.text(typeIndex)).ofClass();
  // An enhancer adds interfaces and leaves the signature alone, so the erased list is the complete one.
  const supertype = (erased: string) =>
    generic?.supertypes.find((type) => erasedName(type) === erased) ?? classType(erased);
  const kind = kindOf(flags, superName);
  return {
    name,
    kind,
    abstract: kind !== 'enum' && (flags & FLAG.abstract) !== 0,
    final: kind === 'class' && (flags & FLAG.final) !== 0,
    typeParameters: generic?.typeParameters ?? [],
    superclass: kind === 'class' && superName !== OBJECT ? supertype(superName) : undefined,
    interfaces: kind === 'annotation' ? [] : interfaceNames.map(supertype),
    annotations,
    fields: fields.map((field) => fieldShape(field, pool, at)),
    methods: methods.map((method) => methodShape(method, pool, at)).filter((method) => !isImplicit(kind, method)),
    enumConstants: fields.filter((field) => field.flags & FLAG.enum).map((field) => field.name),
    enhancedAttributes,
    from: 'class-file',
    at,
  };
}

export function parseHeader(bytes: Uint8Array) {
  const cursor = new ByteCursor(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (cursor.u4() !== 0xcafebabe) throw damagedClass('it does not begin as one');
  cursor.skip(4);
  const pool = new Pool(cursor);
  return { cursor, pool, flags: cursor.u2(), name: pool.className(cursor.u2()) };
}

function kindOf(flags: number, superclass: string): ClassShape['kind'] {
  if (flags & FLAG.annotation) return 'annotation';
  if (flags & FLAG.interface) return 'interface';
  if (superclass === 'java.lang.Enum') return 'enum';
  return superclass === 'java.lang.Record' ? 'record' : 'class';
}

function declaration(flags: number, name: string, typeIndex: number): Declaration {
  const synthetic = (flags & FLAG.synthetic) !== 0;
  return { name, flags, static: (flags & FLAG.static) !== 0, synthetic, typeIndex, annotations: [], constantIndex: 0 };
}

function withAttributes(found: Declaration, cursor: ByteCursor, pool: Pool, at: Location): Declaration {
  for (let count = cursor.u2(); count > 0; count--) {
    const attribute = pool.text(cursor.u2());
    const body = cursor.slice(cursor.u4());
    if (attribute === 'Signature') found.typeIndex = body.u2();
    else if (attribute === 'RuntimeVisibleAnnotations') found.annotations = parseAnnotations(body, pool, at);
    else if (attribute === 'ConstantValue') found.constantIndex = body.u2();
    else if (attribute === 'Synthetic') found.synthetic = true;
  }
  return found;
}

function visibilityOf(flags: number): MemberShape['visibility'] {
  if (flags & FLAG.public) return 'public';
  if (flags & FLAG.private) return 'private';
  return flags & FLAG.protected ? 'protected' : 'package';
}

function fieldShape(field: Declaration, pool: Pool, at: Location): FieldShape {
  const { name, flags, annotations, constantIndex } = field;
  const signature = pool.text(field.typeIndex);
  return {
    name,
    type: new Signature(signature).type(),
    visibility: visibilityOf(flags),
    static: field.static,
    final: (flags & FLAG.final) !== 0,
    transient: (flags & FLAG.transient) !== 0,
    constant: constantIndex && field.static ? pool.constant(constantIndex, signature) : undefined,
    annotations,
    at,
  };
}

function methodShape(method: Declaration, pool: Pool, at: Location): MethodShape {
  const { name, flags, annotations } = method;
  const { parameters, type } = new Signature(pool.text(method.typeIndex)).ofMethod();
  const final = (flags & FLAG.final) !== 0;
  return { name, type, parameters, visibility: visibilityOf(flags), static: method.static, final, annotations, at };
}
