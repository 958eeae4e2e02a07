import type pg from 'pg';
import { messageOf } from '../driver/messages.js';
import { sqlStateOf } from './errors.js';

/** As much of a pool as an adapter uses. */
export interface ClientSource {
  readonly options?: { readonly max?: number };
  connect(): Promise<pg.PoolClient>;
}

/** The server has no TLS, or none of its rules admits a connection that is, or is not, encrypted. */
function isTurnedDown(error: unknown): boolean {
  return sqlStateOf(error) === '28000' || messageOf(error) === 'The server does not support SSL connections';
}

/** `sslmode=prefer` and `allow`: each new connection tries one way, and then the other. A failed check is not retried. */
export function eitherOf(first: pg.Pool, second: pg.Pool): ClientSource {
  return {
    options: first.options,
    async connect() {
      if (second.idleCount > second.waitingCount) return second.connect();
      try {
        return await first.connect();
      } catch (error) {
        if (!isTurnedDown(error)) throw error;
        // The server's own reason says more than that it has no TLS.
        return second.connect().catch((next) => Promise.reject(isTurnedDown(next) && !sqlStateOf(next) ? error : next));
      }
    },
  };
}
