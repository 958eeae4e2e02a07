import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { bigint, boolean, integer, numeric, pgTable, timestamp, varchar } from 'drizzle-orm/pg-core';

const [url, length] = process.argv.slice(2);
const tables = Array.from({ length }, (_, n) =>
  pgTable(`thing${n}`, {
    id: bigint({ mode: 'bigint' }).primaryKey(),
    name: varchar(),
    code: varchar(),
    amount: numeric(),
    created: timestamp(),
    quantity: integer(),
    active: boolean(),
    version: integer(),
    parent: bigint('parent_id', { mode: 'bigint' }).references(() => tables[n % 10 ? n - 1 : n].id),
  }),
);
const db = drizzle(url, { schema: { ...tables } });
console.log((await db.select().from(tables[0]).where(eq(tables[0].id, 1n)))[0].name);
await db.$client.end();
