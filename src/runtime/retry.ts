import { DeadlockError, SerializationError, TransactionAbortedError } from '../databases/driver/errors.js';
import { OptimisticLockError } from './errors.js';

const LONGEST_PAUSE = 250;

/** Whether a transaction failed only because of a concurrent one, and certainly left nothing behind. */
function isConflict(error: unknown): boolean {
  if (error instanceof TransactionAbortedError) return isConflict(error.cause);
  return error instanceof OptimisticLockError || error instanceof DeadlockError || error instanceof SerializationError;
}

/** The pauses are random and grow, so that the transactions which collided do not meet again. */
export async function retrying<T>(retries: number, attempt: () => Promise<T>): Promise<T> {
  for (let failures = 1; failures <= retries; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (!isConflict(error)) throw error;
    }
    const pause = Math.random() * Math.min(LONGEST_PAUSE, 2 * 2 ** failures);
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  return attempt();
}
