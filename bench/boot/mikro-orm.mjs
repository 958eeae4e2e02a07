import { EntitySchema, MikroORM } from '@mikro-orm/postgresql';

const [clientUrl, length] = process.argv.slice(2);
const entity = (_, n) =>
  new EntitySchema({
    name: `Thing${n}`,
    tableName: `thing${n}`,
    properties: {
      id: { type: 'bigint', primary: true },
      name: { type: 'string' },
      code: { type: 'string' },
      amount: { type: 'decimal' },
      created: { type: 'datetime' },
      quantity: { type: 'integer' },
      active: { type: 'boolean' },
      version: { type: 'integer', version: true },
      parent: { kind: 'm:1', entity: `Thing${n % 10 ? n - 1 : n}`, nullable: true },
    },
  });
const orm = await MikroORM.init({ entities: Array.from({ length }, entity), clientUrl, ensureDatabase: false });
console.log((await orm.em.fork().findOne('Thing0', 1)).name);
await orm.close();
