import type { CollectionAttribute } from '../../model/index.js';
import { CollectionEdits } from './collection-edits.js';
import { lossOnRewrite } from './lossy-collections.js';
import { NoSampleError } from './sample-model.js';
import type { Script } from './script.js';
import type { Actor } from './stage.js';

/** The steps that edit one collection of one object. */
export function collectionSteps(
  script: Script,
  owner: Actor,
  path: readonly string[],
  attribute: CollectionAttribute,
): void {
  const { builder } = script;
  const { shape, order, element, readOnly } = attribute;
  const name = path.join('.');
  if (readOnly) throw new NoSampleError('it is read-only');
  const edits = new CollectionEdits(builder, owner, path, attribute);
  const step = (title: string, work: () => void) => script.change(title, owner, name, work);
  const link = () => builder.link(owner, path, attribute);
  if (shape === 'single') {
    if (builder.mappings.isRequired(attribute)) return;
    step(`set ${name} to null`, () => edits.dropAll());
    step(`change ${name}`, link);
    return;
  }
  step(`add to ${name}`, link);
  const loss = lossOnRewrite(owner.entity, attribute);
  if (loss) throw new NoSampleError(`it is only added to, since ${loss}`);
  if (order?.kind === 'column')
    step(`reorder ${name}`, () => builder.stage.edit({ op: 'rotate', ref: owner.ref, path }));
  if (shape === 'map' && element.kind !== 'entity') step(`replace a value of ${name}`, () => edits.replaceFirst());
  if (element.kind === 'embedded') step(`change an element of ${name}`, () => edits.changeFirst());
  step(`remove from ${name}`, () => edits.dropAt(0));
  step(`clear ${name}`, () => edits.dropAll());
  step(`refill ${name}`, link);
}
