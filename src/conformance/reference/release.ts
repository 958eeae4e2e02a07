import type { AnnotationValue } from '../../java/shapes.js';
import { isList } from '../../java/types.js';
import type { Release } from '../../model/index.js';
import { DEFAULT_RELEASE } from '../../providers/openjpa/releases.js';
import type { Mapped } from '../mapped.js';

const AFTER_JPA_2_0 =
  /^javax\.persistence\.(Index|ForeignKey|Converts?|NamedEntityGraphs?|NamedStoredProcedure\w+|ConstructorResult)$/;

function annotationTypes(value: AnnotationValue): string[] {
  if (isList(value)) return value.flatMap(annotationTypes);
  if (typeof value !== 'object' || value.kind !== 'annotation') return [];
  return [value.annotation.type, ...[...value.annotation.values.values()].flatMap(annotationTypes)];
}

/** The oldest release that knows the unit's descriptors and annotations. */
export function likelyRelease({ unit, classPath, contents }: Mapped): Release {
  const used = unit.classes
    .flatMap(({ className }) => classPath.find(className) ?? [])
    .flatMap((shape) => [shape, ...shape.fields, ...shape.methods])
    .flatMap(({ annotations }) =>
      annotations.flatMap((annotation) => annotationTypes({ kind: 'annotation', annotation })),
    );
  const newest = Math.max(...[unit, ...contents.files].map(({ version }) => Number(version ?? 0)));
  if (newest >= 3 || used.some((type) => type.startsWith('jakarta.persistence.'))) return '4.1';
  return newest > 2 || used.some((type) => AFTER_JPA_2_0.test(type)) ? '3.2' : DEFAULT_RELEASE;
}
