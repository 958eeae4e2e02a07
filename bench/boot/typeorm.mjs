import { DataSource, EntitySchema } from 'typeorm';

const [url, length] = process.argv.slice(2);
const entity = (_, n) =>
  new EntitySchema({
    name: `Thing${n}`,
    tableName: `thing${n}`,
    columns: {
      id: { type: 'bigint', primary: true },
      name: { type: 'varchar' },
      code: { type: 'varchar' },
      amount: { type: 'numeric' },
      created: { type: 'timestamp' },
      quantity: { type: 'int' },
      active: { type: 'boolean' },
      version: { type: 'int', version: true },
    },
    relations: {
      parent: { type: 'many-to-one', target: `Thing${n % 10 ? n - 1 : n}`, joinColumn: { name: 'parent_id' } },
    },
  });
const source = await new DataSource({ type: 'postgres', url, entities: Array.from({ length }, entity) }).initialize();
console.log((await source.manager.findOneBy('Thing0', { id: 1 })).name);
await source.destroy();
