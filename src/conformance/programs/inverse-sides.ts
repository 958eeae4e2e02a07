import { modelOf } from '../../databases/registry.js';
import type { Attribute, CollectionAttribute, Join, Repository } from '../../model/index.js';
import { columnId, columnsOf } from '../../model/walks.js';
import type { Builder } from '../plan/builder.js';
import { CollectionEdits } from '../plan/collection-edits.js';
import { refOf } from '../plan/datum.js';
import { NoSampleError } from '../plan/sample-model.js';
import type { Actor } from '../plan/stage.js';

/** Each round may remove objects, and so call for another. An entry whose key is not known never goes. */
const MOST_ROUNDS = 20;

/**
 * Brings the `mapped-by` side of each relation in line with its owning side, as an application must. Otherwise what a
 * cascade reaches would depend on when a collection happened to be read.
 */
export function alignInverseSides(builder: Builder): void {
  const { stage } = builder;
  for (let changed = true, round = 0; changed; round++) {
    if (round === MOST_ROUNDS) throw new NoSampleError('its inverse sides cannot be brought in line');
    changed = false;
    for (const owner of stage.all()) {
      for (const { path, attribute } of stage.reachable(owner)) {
        if (owner.life !== 'live' || attribute.kind !== 'collection' || builder.shapes.problemOf(attribute)) continue;
        if (align(builder, owner, path, attribute)) changed = true;
      }
    }
  }
}

function align(builder: Builder, owner: Actor, path: readonly string[], attribute: CollectionAttribute): boolean {
  const { stage } = builder;
  const { mappedBy, element, shape } = attribute;
  if (!mappedBy || element.kind !== 'entity') return false;
  const place = { ref: owner.ref, path };
  const edits = new CollectionEdits(builder, owner, path, attribute);
  const pointing = stage.pointingAt(owner, element.target, mappedBy).map(({ ref }) => ref);
  const gone = edits.entries().filter(([, each]) => !pointing.includes(refOf(each) ?? ''));
  const missing = pointing.filter((ref) => !edits.entries().some(([, each]) => refOf(each) === ref));
  if (gone.length + missing.length === 0) return false;
  if (attribute.readOnly) throw new NoSampleError('its inverse side is read-only');
  if (shape === 'single') {
    if (pointing.length > 1) throw new NoSampleError('two objects would have the same one-to-one relation');
    if (pointing.length === 0 && builder.mappings.isRequired(attribute)) stage.remove(owner);
    else stage.edit({ op: 'set', ...place, value: pointing[0] ? { ref: pointing[0] } : null });
    return true;
  }
  if (shape === 'map' && missing.length > 0) throw new NoSampleError('the key for its inverse side is not known');
  for (const [key] of gone) stage.edit({ op: 'drop', ...place, match: edits.pattern(key), ifNeeded: true });
  for (const ref of missing) stage.edit({ op: 'add', ...place, value: { ref }, ifNeeded: true });
  return true;
}

/**
 * A one-to-many may share its join column with a to-one relation of its elements, though it names no `mapped-by`. An
 * application keeps the two in line all the same, so programs are written as if it did name it.
 */
export function withImpliedInverses(repository: Repository): Repository {
  const model = modelOf(repository);
  const columnsText = (join: Join | undefined) => join?.columns.map(({ column }) => columnId(column)).join();
  const implied = (attribute: Attribute): Attribute => {
    if (attribute.kind !== 'collection' || attribute.storage !== 'element' || attribute.mappedBy) return attribute;
    const { element, owner } = attribute;
    const back = (element.kind === 'entity' ? model.entity(element.target).attributes : []).find(
      (each) =>
        each.kind === 'inline' &&
        each.value.kind === 'entity' &&
        columnsText(each.value.join) === columnsText(owner) &&
        columnsOf(each.value).every(({ insertable }) => insertable),
    );
    return back ? { ...attribute, mappedBy: [back.name] } : attribute;
  };
  return {
    ...repository,
    entities: repository.entities.map((each) => ({ ...each, attributes: each.attributes.map(implied) })),
  };
}
