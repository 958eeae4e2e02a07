import type { Driver } from '../../databases/driver/driver.js';
import { native, parameter } from '../../sql/build.js';
import { doubleQuoted } from '../../sql/identifiers.js';
import type { Native } from '../../sql/tree.js';
import { isRejection } from '../play/side.js';
import { REFERENCE_DIALECT } from '../reference-database.js';
import { spaceSql } from './space.js';

/** Each column that is not null, as PostgreSQL's text. */
export type ObservedRow = Readonly<Record<string, string>>;
/** By table, in a fixed order. An empty table is left out. */
export type Rows = Readonly<Record<string, readonly ObservedRow[]>>;

interface LiveTable {
  readonly name: string;
  readonly sql: string;
  readonly columns: { readonly name: string; readonly type: string; readonly computed: boolean }[];
}

/** The number of a large object means nothing, so it stands for its content. */
const LARGE_OBJECT = 'oid';

function selectOf({ name, sql, columns }: LiveTable): string {
  const cells = columns.map(({ name, type }) => {
    const column = doubleQuoted(name);
    return `${type === LARGE_OBJECT ? `lo_get(${column})` : column}::text AS ${column}`;
  });
  return `SELECT ${REFERENCE_DIALECT.literal(name)}::text, json_strip_nulls(to_json(t.*))::text FROM (SELECT ${cells.join()} FROM ONLY ${sql}) t`;
}

function insertOf({ name, sql, columns: all }: LiveTable): string {
  const columns = all.filter(({ computed }) => !computed);
  const cells = columns.map(({ name, type }) => {
    const text = `(r ->> ${REFERENCE_DIALECT.literal(name)})`;
    return type === LARGE_OBJECT ? `lo_from_bytea(0, ${text}::bytea)` : `${text}::${type}`;
  });
  const names = columns.map((column) => doubleQuoted(column.name));
  const source = `given, json_array_elements(tables -> ${REFERENCE_DIALECT.literal(name)}) r`;
  return `INSERT INTO ${sql} (${names.join()}) OVERRIDING SYSTEM VALUE SELECT ${cells.join()} FROM ${source}`;
}

/** As one statement, at the end of which the foreign keys hold again. */
function together(statements: readonly string[]): string {
  return `${statements.map((sql, index) => `, s${index} AS (${sql})`).join('')} SELECT 1`;
}

/** Every row of the scratch tables on PostgreSQL, found through the catalog and with no help from the mappings. */
export class RowStore {
  private readonly select: Native;
  private readonly deleteAll: Native;

  private constructor(
    private readonly driver: Driver,
    private readonly tables: readonly LiveTable[],
    private readonly sequences: readonly string[],
    /** The table and the name of each trigger that a user's script made. */
    private readonly triggers: readonly (readonly string[])[],
  ) {
    this.select = native(tables.map(selectOf).join(' UNION ALL ') || 'SELECT WHERE false');
    this.deleteAll = native(`WITH given AS (SELECT)${together(tables.map(({ sql }) => `DELETE FROM ONLY ${sql}`))}`);
  }

  static async open(driver: Driver, schemaPrefix?: string): Promise<RowStore> {
    const ask = async (sql: string) =>
      (await driver.run(native(`${spaceSql(schemaPrefix)} ${sql}`), [])).rows.map((row) => row.map(String));
    const tables = new Map<string, LiveTable>();
    const columns = await ask(
      "SELECT owner, sql, attname::text, type, to_jsonb(c) ->> 'attgenerated' <> '' FROM columns c ORDER BY attname",
    );
    for (const [owner = '', sql = '', name = '', type = '', computed] of columns) {
      if (!tables.has(owner)) tables.set(owner, { name: owner, sql, columns: [] });
      tables.get(owner)?.columns.push({ name, type, computed: computed === 'true' });
    }
    return new RowStore(
      driver,
      [...tables.values()],
      (await ask("SELECT sql FROM relations WHERE relkind = 'S'")).flat(),
      await ask(
        "SELECT sql, quote_ident(tgname) FROM relations r JOIN pg_trigger ON tgrelid = r.oid WHERE relkind = 'r' AND NOT tgisinternal AND tgenabled = 'O'",
      ),
    );
  }

  async read(): Promise<Rows> {
    const { rows } = await this.driver.run(this.select, []);
    const tables = new Map<string, ObservedRow[]>();
    for (const [name = '', row = ''] of rows.map((each) => each.map(String)).sort()) {
      tables.set(name, [...(tables.get(name) ?? []), JSON.parse(row)]);
    }
    return Object.fromEntries(tables);
  }

  /** Deletes every row, and starts each sequence anew. */
  async empty(): Promise<void> {
    await this.withoutTriggers(this.deleteAll);
    for (const sequence of this.sequences) await this.driver.run(native(`ALTER SEQUENCE ${sequence} RESTART`), []);
  }

  /** Deletes the rows of these tables, and leaves the sequences as they are. */
  async emptyTables(names: readonly string[]): Promise<void> {
    const deletes = this.tables.filter(({ name }) => names.includes(name)).map(({ sql }) => `DELETE FROM ${sql}`);
    await this.withoutTriggers(native(`WITH given AS (SELECT)${together(deletes)}`));
  }

  /** Puts rows that were read earlier in the place of those that are there, and tells whether the tables took them. */
  async restore(rows: Rows): Promise<boolean> {
    await this.withoutTriggers(this.deleteAll);
    const inserts = together(this.tables.filter(({ name }) => Object.hasOwn(rows, name)).map(insertOf));
    const statement = native('WITH given AS (SELECT ', parameter(0, 'text'), `::json AS tables)${inserts}`);
    try {
      await this.withoutTriggers(statement, JSON.stringify(rows));
      return true;
    } catch (error) {
      if (isRejection(error)) return false;
      throw error;
    }
  }

  /** A trigger is there for the application's writes. On these it would leave rows of its own, or forbid them. */
  private async withoutTriggers(statement: Native, ...values: string[]): Promise<void> {
    const switchAll = async (how: 'DISABLE' | 'ENABLE') => {
      const statements = this.triggers.map(([table, name]) => `ALTER TABLE ${table} ${how} TRIGGER ${name}`);
      if (statements.length > 0) await this.driver.run(native(statements.join('; ')), []);
    };
    await switchAll('DISABLE');
    await this.driver.run(statement, values).finally(() => switchAll('ENABLE'));
  }
}
