import { readCatalog } from '../databases/catalog/index.js';
import type { Driver } from '../databases/driver/driver.js';
import type { Repository, Table, TableId } from '../model/index.js';
import type { LiveKeys } from '../runtime/flush/constraints.js';

/** The keys that the database has on the mapped tables. A column that nothing maps keeps the catalog's name. */
export async function readLiveKeys(driver: Driver, { tables }: Repository): Promise<Map<TableId, LiveKeys>> {
  const catalog = await readCatalog(driver, tables);
  const found = tables.flatMap((table) => {
    const live = catalog.table(table);
    return live ? { table, live, spell: speller(table, (name) => catalog.column(live, name)?.name) } : [];
  });
  const byLiveName = new Map(found.map((each) => [`${each.live.schema}\0${each.live.name}`, each]));
  return new Map(
    found.map(({ table, live, spell }) => {
      const foreignKeys = live.foreignKeys.flatMap(({ columns, target, targetColumns, deferred }) => {
        const other = byLiveName.get(`${target.schema}\0${target.name}`);
        if (!other) return [];
        return { columns: spell(columns), target: other.table.id, targetColumns: other.spell(targetColumns), deferred };
      });
      const keys = live.primaryKey ? [live.primaryKey, ...live.uniques] : live.uniques;
      const uniques = keys.map(({ columns, deferred }) => ({ columns: spell(columns), deferred }));
      return [table.id, { foreignKeys, uniques }];
    }),
  );
}

function speller({ columns }: Table, liveName: (name: string) => string | undefined) {
  const mapped = new Map(columns.map(({ name }) => [liveName(name), name]));
  return (names: readonly string[]) => names.map((name) => mapped.get(name) ?? name);
}
