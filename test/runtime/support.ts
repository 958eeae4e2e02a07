import { expect } from 'vitest';
import { factoryFor } from '../../src/boot/factory.js';
import { loadMappings } from '../../src/mapping/load.js';
import { packagePath } from '../../src/support/package-path.js';
import { openDatabase } from '../support/database.js';
import { folderWith } from '../support/files.js';

const HEADER = `package lab;
import java.math.*;
import java.util.*;
import javax.persistence.*;
import org.apache.openjpa.persistence.*;
import org.apache.openjpa.persistence.jdbc.*;
import javax.persistence.OrderColumn;
import org.apache.openjpa.persistence.jdbc.ForeignKey;
import org.apache.openjpa.persistence.jdbc.Index;
`;

export const SHOP = packagePath('descriptors/shop');

function once(load) {
  let loaded = null;
  return () => {
    loaded ??= load();
    return loaded;
  };
}

/** The mappings of annotated Java classes in the package `lab`, loaded when they are first needed. */
export function javaUnit(classes: string, options = {}) {
  return once(() => loadMappings({ paths: [folderWith({ 'lab/Lab.java': HEADER + classes })], ...options }));
}

export function unitAt(path: string, options = {}) {
  return once(() => loadMappings({ paths: [path], ...options }));
}

export const shop = unitAt(SHOP);

/** A factory on an empty database with the unit's schema. */
export async function start(unit, options = {}, open = openDatabase) {
  const repository = await unit();
  const database = await open(repository, { timeZone: 'UTC' });
  const { driver, statements } = database;
  const factory = await factoryFor(repository, { driver, timeZone: 'UTC', onWarning() {}, ...options });
  const tx = (work, settings?) => factory.transaction(work, settings);
  return {
    database,
    factory,
    tx,
    /** The rows of a query, each as its values joined by spaces. */
    rows: async (sql: string) => (await database.query(sql)).map((row) => row.map(String).join(' ')),
    /** Persists entities given as `[name, values]`. */
    save: (...entities) =>
      tx((em) =>
        entities.map(([name, values]) => {
          const entity = em.create(name, values);
          em.persist(entity);
          return entity;
        }),
      ),
    /** What the work sends, such as `update ORDERS x2`, without BEGIN and COMMIT. */
    async sent(work) {
      statements.length = 0;
      await work();
      return statements.filter(({ kind }) => !['begin', 'commit', 'rollback'].includes(kind)).map(summary);
    },
  };
}

function summary({ kind, sql, executions }) {
  const table = /(?:FROM|INTO|UPDATE) \(*([\w.]+)/.exec(sql)?.[1];
  return `${kind} ${table}${executions > 1 ? ` x${executions}` : ''}`;
}

export function failure(code: string, message = /./) {
  return { code, message: expect.stringMatching(message) };
}

export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** The shop with products a and b, and customers who each have one order of both. */
export async function stockedShop(customers = 1, options = {}) {
  const started = await start(shop, options);
  const orders = await started.tx((em) => {
    const products = ['a', 'b'].map((sku) => em.create('Product', { sku, title: sku, price: '2.50', tags: [sku] }));
    for (const product of products) em.persist(product);
    return Array.from({ length: customers }, (_, index) => {
      const customer = em.create('Customer', { name: `c${index}`, address: { city: 'Ghent' } });
      const lines = products.map((product) => em.create('OrderLine', { product, quantity: 1 }));
      const order = em.create('Purchase', { customer, status: 'NEW', placed: new Date(0), total: '5.00', lines });
      em.persist(customer);
      em.persist(order);
      return order;
    });
  });
  return { ...started, orders, id: orders[0].id };
}

/** Lets one task wait until another has come to some point. */
export function signal() {
  let give = () => {};
  const given = new Promise<void>((resolve) => {
    give = resolve;
  });
  return { give, given };
}
