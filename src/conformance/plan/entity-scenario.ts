import type { EntityMapping } from '../../model/index.js';
import { type Member, membersOf } from '../../model/walks.js';
import { boundaryStep, inlineSteps, isFixed, nullStep, staleStep } from './attribute-steps.js';
import { BOUNDARIES } from './boundaries.js';
import { collectionSteps } from './collection-steps.js';
import { valueAt } from './datum.js';
import { NoSampleError } from './sample-model.js';
import type { Script } from './script.js';
import type { Actor } from './stage.js';
import { unsampledIn } from './xml.js';

/** Inserts an object with every attribute set, and two entries in each collection. */
export function insertFull(script: Script, entity: EntityMapping, title: string): Actor {
  const { builder } = script;
  const { stage } = builder;
  return script.insert(title, () => {
    const actor = builder.create(entity, 'full');
    for (const { path, attribute } of stage.reachable(actor)) {
      if (attribute.kind !== 'collection' || attribute.readOnly || valueAt(actor.state, path) === undefined) continue;
      const entries = attribute.shape === 'single' ? Number(valueAt(actor.state, path) === null) : 2;
      script.attempt(path.join('.'), () =>
        stage.atomically(() => {
          for (let count = 0; count < entries; count++) builder.link(actor, path, attribute);
        }),
      );
    }
    return actor;
  });
}

function memberSteps(script: Script, actor: Actor, member: Member): void {
  const { path, attribute } = member;
  const problem = script.builder.shapes.problemOf(attribute);
  if (problem) throw new NoSampleError(problem);
  const unsampled = unsampledIn(script.builder.shapes.attribute(attribute)).join(', ');
  if (unsampled) script.omit(`part of ${path.join('.')}`, `the samples leave ${unsampled} empty`);
  if (isFixed(actor, member) || !script.builder.stage.reachable(actor).some((each) => each.attribute === attribute))
    return;
  if (attribute.kind === 'inline') inlineSteps(script, actor, path, attribute);
  else collectionSteps(script, actor, path, attribute);
}

/** The life of one entity: inserts, a change to each attribute, boundary values, a stale version, deletes. */
export function writeEntitySteps(script: Script, entity: EntityMapping): void {
  const { builder } = script;
  const subject = insertFull(script, entity, 'insert with every attribute set');
  const others: Actor[] = [];
  script.attempt('insert with nulls', () => {
    others.push(script.insert('insert with nulls', () => builder.create(entity, 'sparse')));
  });
  const root = builder.mappings.root(entity);
  const query = { text: `select e from ${root.name} e`, updates: false, ordered: false, parameters: [] };
  const expectedAnswer = { bag: builder.stage.instancesOf(root.name).map(({ ref }) => ({ ref })) };
  script.steps.push({ title: `select every ${root.name}`, operations: [], query, read: [], expectedAnswer });

  // An embeddable is replaced only after the edits of its own attributes.
  const isEmbedded = ({ attribute }: Member) => attribute.kind === 'inline' && attribute.value.kind === 'embedded';
  const members = membersOf(entity.attributes);
  for (const member of [...members.filter((each) => !isEmbedded(each)), ...members.filter(isEmbedded).reverse()]) {
    if (subject.life === 'live') script.attempt(member.path.join('.'), () => memberSteps(script, subject, member));
  }
  if (subject.life === 'live') {
    script.attempt('stale version', () => staleStep(script, subject));
    for (const boundary of BOUNDARIES) boundaryStep(script, subject, boundary);
    nullStep(script, subject);
  }
  for (const actor of [...others, subject]) script.step(`delete ${actor.ref}`, () => builder.stage.remove(actor));
}

export const BARE_INSERT = 'insert with only the required attributes set';

/** Shows the values that the class's own code gives a new object. */
export function writeBareInsert(script: Script, entity: EntityMapping): void {
  script.insert(BARE_INSERT, () => script.builder.create(entity, 'bare'));
}
