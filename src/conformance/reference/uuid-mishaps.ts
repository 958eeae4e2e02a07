import type { Repository } from '../../model/index.js';
import { attributeAt } from '../../model/walks.js';
import { entityOfRef } from '../plan/plan.js';
import type { Outcome } from '../play/side.js';

const UUID_LENGTH = 16;

function mishapIn({ generators, entities }: Repository, { error, ids }: Outcome): string | undefined {
  const names = generators.flatMap((each) =>
    each.kind === 'uuid' && each.format.endsWith('-string') ? each.name : [],
  );
  if (names.length === 0) return undefined;
  if (error?.message.includes('"UTF8": 0x00')) return 'it made a uuid with U+0000, which PostgreSQL cannot store';
  const hasUuid = (ref: string) => {
    const entity = entities.find(({ name }) => name === entityOfRef(ref));
    const id = entity && attributeAt(entity.attributes, entity.identity.attributes);
    return id?.kind === 'inline' && names.includes(id.generator ?? '');
  };
  const isStripped = Object.entries(ids).some(([ref, id]) => hasUuid(ref) && String(id).length < UUID_LENGTH);
  return isStripped ? 'it made a uuid that ends in white space, by which it cannot find the row' : undefined;
}

/** OpenJPA's uuids of 16 characters are unusable by chance. It then breaks on a value of its own, and not on a sample. */
export function withUuidMishap<T extends Outcome>(repository: Repository, outcome: T): T {
  const message = mishapIn(repository, outcome);
  return message ? { ...outcome, error: { kind: 'other', message } } : outcome;
}
