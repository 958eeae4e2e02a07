import type { Annotation, ClassShape, FieldShape, MemberShape, MethodShape } from '../shapes.js';
import { classType, erasedName, isList } from '../types.js';

const ACCESS_LEVELS = new Map<string, MemberShape['visibility']>([
  ['PUBLIC', 'public'],
  ['PROTECTED', 'protected'],
  ['PACKAGE', 'package'],
  ['MODULE', 'package'],
  ['PRIVATE', 'private'],
]);

/** The getters and setters that Lombok would generate, which property access needs. */
export function lombokAccessors(shape: ClassShape): MethodShape[] {
  const isNew = ({ name, parameters }: MethodShape) =>
    !shape.methods.some(
      (each) => each.name.toLowerCase() === name.toLowerCase() && each.parameters.length === parameters.length,
    );
  return shape.fields.flatMap((field) => (field.static ? [] : accessors(field, shape))).filter(isNew);
}

function accessors(field: FieldShape, shape: ClassShape): MethodShape[] {
  const isFlag = erasedName(field.type) === 'boolean';
  const base = (isFlag ? field.name.replace(/^is(?=\p{Lu})/u, '') : field.name).replace(/^./u, (first) =>
    first.toUpperCase(),
  );
  const common = { static: false, final: false, annotations: [], at: field.at };
  const getter = visibilityOf(['Getter', 'Data', 'Value'], field, shape);
  const setter = field.final ? undefined : visibilityOf(['Setter', 'Data'], field, shape);
  return [
    getter
      ? { ...common, name: (isFlag ? 'is' : 'get') + base, type: field.type, parameters: [], visibility: getter }
      : [],
    setter
      ? { ...common, name: `set${base}`, type: classType('void'), parameters: [field.type], visibility: setter }
      : [],
  ].flat();
}

function visibilityOf(names: readonly string[], field: FieldShape, shape: ClassShape) {
  const among = (annotations: readonly Annotation[]) =>
    names.flatMap((name) => annotations.filter(({ type }) => type === `lombok.${name}`));
  const [annotation] = [...among(field.annotations), ...among(shape.annotations)];
  if (!annotation) return undefined;
  const level = annotation.values.get('value');
  return ACCESS_LEVELS.get(
    typeof level === 'object' && !isList(level) && level.kind === 'enum' ? level.constant : 'PUBLIC',
  );
}
