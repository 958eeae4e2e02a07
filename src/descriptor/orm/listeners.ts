import type { CallbackDeclaration, LifecycleEvent, ListenerDeclaration } from '../../declarations/index.js';
import type { Tag } from '../tag.js';

const EVENTS: readonly (readonly [string, LifecycleEvent])[] = [
  ['pre-persist', 'prePersist'],
  ['post-persist', 'postPersist'],
  ['pre-remove', 'preRemove'],
  ['post-remove', 'postRemove'],
  ['pre-update', 'preUpdate'],
  ['post-update', 'postUpdate'],
  ['post-load', 'postLoad'],
];

export function callbacksOf(owner: Tag): CallbackDeclaration[] {
  return EVENTS.flatMap(([name, event]) =>
    owner.all(name).map((tag) => ({ origin: tag.origin, event, method: tag.required('method-name') })),
  );
}

/** An empty `<entity-listeners>` gives an empty list, which replaces the annotated listeners. */
export function listenersOf(owner: Tag): ListenerDeclaration[] | undefined {
  return owner
    .one('entity-listeners')
    ?.all('entity-listener')
    .map((tag) => ({ origin: tag.origin, className: tag.required('class'), callbacks: callbacksOf(tag) }));
}
