import type { Location } from '../../support/diagnostics/diagnostic.js';
import type { Annotation, AnnotationValue } from '../shapes.js';
import { annotationValueOf, erasedName } from '../types.js';
import { type ByteCursor, damagedClass, MAX_NESTING } from './bytes.js';
import type { Pool } from './pool.js';
import { Signature } from './signature.js';

/** Reads a RuntimeVisibleAnnotations attribute (JVMS 4.7.16). */
export function parseAnnotations(cursor: ByteCursor, pool: Pool, at: Location): Annotation[] {
  const text = () => pool.text(cursor.u2());

  function annotation(depth: number): Annotation {
    const type = erasedName(new Signature(text()).type());
    return { type, values: new Map(cursor.list(() => [text(), value(depth + 1)] as const)), at };
  }

  function value(depth: number): AnnotationValue {
    if (depth > MAX_NESTING) throw damagedClass('an annotation is nested too deeply');
    const tag = String.fromCharCode(cursor.u1());
    switch (tag) {
      case 's':
        return text();
      case 'e':
        cursor.skip(2);
        return { kind: 'enum', constant: text() };
      case 'c':
        return { kind: 'class', type: new Signature(text()).type() };
      case '@':
        return { kind: 'annotation', annotation: annotation(depth) };
      case '[':
        return cursor.list(() => value(depth + 1));
      default:
        if (!'BCDFIJSZ'.includes(tag)) throw damagedClass('an annotation holds a value of unknown kind');
        return annotationValueOf(pool.constant(cursor.u2(), tag));
    }
  }

  return cursor.list(() => annotation(0));
}
