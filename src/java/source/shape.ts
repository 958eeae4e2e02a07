import type { Annotation, AnnotationValue, ClassShape, JavaType, MemberShape } from '../shapes.js';
import { annotationValueOf, erasedName, OBJECT } from '../types.js';
import type { Constants } from './constants.js';
import { lombokAccessors } from './lombok.js';
import type { NameResolver, NameScope } from './names.js';
import type { AnnotationSyntax, ClassSyntax, FieldSyntax, MethodSyntax, TypeSyntax, ValueSyntax } from './syntax.js';

const VISIBILITIES = ['private', 'protected', 'public'] as const;

/** Gives a class in a source file the shape that its class file would have. */
export function sourceShape(owner: ClassSyntax, names: NameResolver, constants: Constants): ClassShape {
  const outside = { owner, inBody: false };

  function annotation(syntax: AnnotationSyntax, scope: NameScope): Annotation {
    const values = new Map(syntax.values.map(([name, each]) => [name, value(each, scope)]));
    return { type: names.className(syntax.names, scope).name, values, at: syntax.at };
  }

  function value(syntax: ValueSyntax, scope: NameScope): AnnotationValue {
    if (syntax.kind === 'list') return syntax.items.map((item) => value(item, scope));
    if (syntax.kind === 'class') return { kind: 'class', type: names.type(syntax.type, scope) };
    if (syntax.kind === 'annotation') return { kind: 'annotation', annotation: annotation(syntax.annotation, scope) };
    const { expression, text } = syntax;
    if (expression.kind === 'name' && constants.variable(expression.names, scope)?.isEnumConstant) {
      return { kind: 'enum', constant: expression.names.at(-1) ?? '' };
    }
    const constant = constants.evaluate(expression, scope);
    return constant === undefined ? { kind: 'unresolved', text } : annotationValueOf(constant);
  }

  function member(syntax: FieldSyntax | MethodSyntax, scope: NameScope): MemberShape {
    const { name, modifiers, at } = syntax;
    return {
      name,
      type: names.type(syntax.type, scope),
      visibility: VISIBILITIES.find((each) => modifiers.has(each)) ?? 'package',
      static: modifiers.has('static'),
      final: modifiers.has('final'),
      annotations: syntax.annotations.map((each) => annotation(each, scope)),
      at,
    };
  }

  function unlessObject(syntax: TypeSyntax | undefined): JavaType | undefined {
    const type = syntax && names.type(syntax, outside);
    return type && erasedName(type) !== OBJECT ? type : undefined;
  }

  const shape: ClassShape = {
    name: owner.binaryName,
    kind: owner.kind,
    abstract: owner.modifiers.has('abstract') || owner.kind === 'interface' || owner.kind === 'annotation',
    final: owner.kind === 'class' && owner.modifiers.has('final'),
    typeParameters: owner.typeParameters.map(({ name, bound }) => ({ name, bound: unlessObject(bound) })),
    superclass: unlessObject(owner.superclass),
    interfaces: owner.interfaces.map((type) => names.type(type, outside)),
    annotations: owner.annotations.map((each) => annotation(each, outside)),
    fields: owner.fields.map((field) => ({
      ...member(field, { owner, inBody: true }),
      transient: field.modifiers.has('transient'),
      constant: field.modifiers.has('static') ? constants.ofField(field, owner) : undefined,
    })),
    methods: owner.methods.map((method) => {
      const scope = { owner, inBody: true, methodVariables: method.typeParameters };
      return { ...member(method, scope), parameters: method.parameters.map((type) => names.type(type, scope)) };
    }),
    enumConstants: owner.enumConstants,
    from: 'source',
    at: owner.at,
  };
  return { ...shape, methods: [...shape.methods, ...lombokAccessors(shape)] };
}
