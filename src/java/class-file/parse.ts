import type { Location } from '../../diagnostics/diagnostic.js';
import type { Annotation, ClassShape, FieldShape, MemberShape, MethodShape } from '../shapes.js';
import { classType, erasedName, OBJECT } from '../types.js';
import { parseAnnotations } from './annotations.js';
import { Cursor, damagedClass } from './bytes.js';
import { asWritten } from './generated.js';
import { Pool } from './pool.js';
import { Signature } from './signature.js';

const FLAG = {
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

/** A class, field or method, with the attributes that matter here. */
interface Attributed {
  readonly flags: number;
  readonly synthetic: boolean;
  readonly signature?: string;
  readonly annotations: readonly Annotation[];
  readonly constantIndex?: number;
}

interface Member extends Attributed {
  readonly name: string;
  readonly descriptor: string;
}

/** The format has only grown by skippable attributes and known constants since Java 11, so no version is refused. */
export function parseClassFile(bytes: Uint8Array, at: Location): ClassShape {
  const { cursor, pool, flags, name } = parseHeader(bytes);
  const superIndex = cursor.u2();
  const erased = [
    superIndex === 0 ? OBJECT : pool.className(superIndex),
    ...cursor.list(() => pool.className(cursor.u2())),
  ];
  const members = () => cursor.list(() => parseMember(cursor, pool, at)).filter((member) => !member.synthetic);
  const fields = members();
  const methods = members().filter((method) => !method.name.startsWith('<'));
  const { signature, annotations } = parseAttributes(cursor, pool, flags, at);

  const generic = signature === undefined ? undefined : new Signature(signature).ofClass();
  // An enhancer adds interfaces and leaves the signature alone, so the erased list is the complete one.
  const [superclass, ...interfaces] = erased.map(
    (each) => generic?.supertypes.find((type) => erasedName(type) === each) ?? classType(each),
  );
  const kind = kindOf(flags, erased[0]);
  return asWritten({
    name,
    kind,
    abstract: kind !== 'enum' && (flags & FLAG.abstract) !== 0,
    final: kind === 'class' && (flags & FLAG.final) !== 0,
    typeParameters: generic?.typeParameters ?? [],
    superclass: kind === 'class' && erased[0] !== OBJECT ? superclass : undefined,
    interfaces: kind === 'annotation' ? [] : interfaces,
    annotations,
    fields: fields.map((field) => fieldShape(field, pool, at)),
    methods: methods.map((method) => methodShape(method, at)),
    enumConstants: fields.filter((field) => field.flags & FLAG.enum).map((field) => field.name),
    from: 'class-file',
    at,
  });
}

export function parseHeader(bytes: Uint8Array) {
  const cursor = new Cursor(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (cursor.u4() !== 0xcafebabe) throw damagedClass('it does not begin as one');
  cursor.skip(4);
  const pool = new Pool(cursor);
  return { cursor, pool, flags: cursor.u2(), name: pool.className(cursor.u2()) };
}

function kindOf(flags: number, superclass: string | undefined): ClassShape['kind'] {
  if (flags & FLAG.annotation) return 'annotation';
  if (flags & FLAG.interface) return 'interface';
  if (superclass === 'java.lang.Enum') return 'enum';
  return superclass === 'java.lang.Record' ? 'record' : 'class';
}

function parseMember(cursor: Cursor, pool: Pool, at: Location): Member {
  const flags = cursor.u2();
  return {
    name: pool.text(cursor.u2()),
    descriptor: pool.text(cursor.u2()),
    ...parseAttributes(cursor, pool, flags, at),
  };
}

function parseAttributes(cursor: Cursor, pool: Pool, flags: number, at: Location): Attributed {
  const bodies = new Map(cursor.list(() => [pool.text(cursor.u2()), cursor.slice(cursor.u4())] as const));
  const signature = bodies.get('Signature');
  const annotations = bodies.get('RuntimeVisibleAnnotations');
  return {
    flags,
    synthetic: (flags & FLAG.synthetic) !== 0 || bodies.has('Synthetic'),
    signature: signature && pool.text(signature.u2()),
    annotations: annotations ? parseAnnotations(annotations, pool, at) : [],
    constantIndex: bodies.get('ConstantValue')?.u2(),
  };
}

function memberShape({ name, flags, annotations }: Member, at: Location): Omit<MemberShape, 'type'> {
  const visibility = (['public', 'protected', 'private'] as const).find((each) => flags & FLAG[each]) ?? 'package';
  return { name, visibility, static: (flags & FLAG.static) !== 0, final: (flags & FLAG.final) !== 0, annotations, at };
}

function fieldShape(field: Member, pool: Pool, at: Location): FieldShape {
  const { flags, descriptor, constantIndex } = field;
  return {
    ...memberShape(field, at),
    type: new Signature(field.signature ?? descriptor).type(),
    transient: (flags & FLAG.transient) !== 0,
    constant: constantIndex && flags & FLAG.static ? pool.constant(constantIndex, descriptor) : undefined,
  };
}

function methodShape(method: Member, at: Location): MethodShape {
  return { ...memberShape(method, at), ...new Signature(method.signature ?? method.descriptor).ofMethod() };
}
