import { messageOf } from '../../databases/driver/messages.js';
import { type ConnectionOptions, databaseOf, isEmbedded } from '../../databases/open.js';
import { type Scratch, scratchName } from '../../databases/scratch.js';
import { InputError, RefusedError } from '../../support/errors.js';
import { sharedScratch } from './shared-database.js';

async function openScratch(options: ConnectionOptions, onProgress: (message: string) => void): Promise<Scratch> {
  if (isEmbedded(options))
    return (await import('../../databases/postgres/scratch/embedded.js')).embeddedScratch(onProgress);
  const [name, database, { url }] = [scratchName(), databaseOf(options), options];
  const rules = await database.scratch?.();
  if (!rules) throw new RefusedError('no-scratch-space', `conform cannot make scratch space on ${database.title}.`);
  const own = url === undefined ? undefined : await rules.ownDatabase?.(name, { ...options, url });
  const scratch = own ?? sharedScratch(rules.corner(name), options);
  // Said before anything is put there, since a process that is killed can say nothing.
  onProgress(`Working in ${scratch.description}, which is removed at the end`);
  return scratch;
}

/** Runs `work` in scratch space, which is removed however that ends. If it cannot be, the error names it. */
export async function withScratch<T>(
  options: ConnectionOptions,
  onProgress: (message: string) => void,
  work: (scratch: Scratch) => Promise<T>,
): Promise<T> {
  const scratch = await openScratch(options, onProgress);
  const [outcome] = await Promise.allSettled([work(scratch)]);
  await scratch.close().catch((error) => {
    const before = outcome.status === 'rejected' ? `${messageOf(outcome.reason)}\n` : '';
    const message = `${before}Could not remove ${scratch.description}; drop it yourself. ${messageOf(error)}`;
    throw new InputError('scratch-left-behind', message);
  });
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
