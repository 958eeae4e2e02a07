import { type ConnectionOptions, offsetOfZone, sessionZone } from '../driver/options.js';
import { postgresDialect } from './dialect.js';

/** Node still gives these old names, which many servers no longer know. */
const RENAMED_ZONES = new Map([
  ['Asia/Calcutta', 'Asia/Kolkata'],
  ['Asia/Katmandu', 'Asia/Kathmandu'],
  ['Asia/Rangoon', 'Asia/Yangon'],
  ['Asia/Saigon', 'Asia/Ho_Chi_Minh'],
  ['America/Buenos_Aires', 'America/Argentina/Buenos_Aires'],
]);

function zoneName(zone: string): string {
  const offset = offsetOfZone(zone);
  // PostgreSQL reads an offset as POSIX does, positive to the west.
  return offset ? `UTC${offset.startsWith('+') ? '-' : '+'}${offset.slice(1)}` : (RENAMED_ZONES.get(zone) ?? zone);
}

/** A statement that fixes the forms in which values come back, for the session or for the transaction. */
export function settingsSql(options: ConnectionOptions, scope: 'session' | 'transaction'): string {
  const settings = {
    TimeZone: zoneName(sessionZone(options)),
    DateStyle: 'ISO',
    bytea_output: 'hex',
    extra_float_digits: 3,
    search_path: options.defaultSchema,
    statement_timeout: options.statementTimeout,
    lock_timeout: options.lockTimeout,
  };
  const calls = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) => `set_config('${name}', ${postgresDialect.literal(String(value))}, ${scope === 'transaction'})`,
    );
  return `SELECT ${calls.join(', ')}`;
}
