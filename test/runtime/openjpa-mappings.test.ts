import { expect, onTestFinished, test, vi } from 'vitest';
import { packagePath } from '../../src/support/package-path.js';
import { handlers } from '../fixtures/cases/additional-mappings/driver/steps.mjs';
import { describeDatabases } from '../support/database.js';
import { failure, javaUnit, start, unitAt } from './support.js';

const recorded = unitAt(packagePath('test/fixtures/cases/additional-mappings/src'), { handlers });

const lab = javaUnit(`
  @Entity @VersionStrategy("state-comparison") class Gauge { @Id long id; String label; int level; BigDecimal price; }

  @Entity @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS) abstract class Party { @Id long id; }
  @Entity @AttributeOverride(name = "id", column = @Column(name = "PERSON_NO")) class Person extends Party { String name; }
  @Entity @AttributeOverride(name = "id", column = @Column(name = "FIRM_NO")) class Firm extends Party { String vat; }
  class BayId { String hall; int slot; }
  @Entity @IdClass(BayId.class) class Bay { @Id String hall; @Id int slot; }
  @Entity class Lease {
    @Id long id;
    @ManyToOne @XJoinColumn(name = "TENANT", referencedAttributeName = "id") Party tenant;
    @ManyToOne @XJoinColumns({
      @XJoinColumn(name = "B_SLOT", referencedAttributeName = "slot"),
      @XJoinColumn(name = "B_HALL", referencedAttributeName = "hall")}) Bay bay;
  }

  @Embeddable class Size { int width; int height; }
  @Entity class Tag { @Id String code; }
  @Entity class Shelf {
    @Id long id;
    @PersistentCollection(elementEmbedded = true) @ContainerTable(name = "SIZES") @OrderColumn(name = "POS") List<Size> sizes;
    @PersistentMap(elementEmbedded = true) @ContainerTable(name = "BY_TAG") @KeyJoinColumn(name = "TAG") Map<Tag, Size> byTag;
    @PersistentMap(keyEmbedded = true) @ContainerTable(name = "BY_SIZE") @ElementJoinColumn(name = "TAG") Map<Size, Tag> bySize;
  }

  @Entity class Seat {
    @Id long id;
    @Unique(name = "U_SEAT") String label;
    @ManyToOne @ForeignKey(name = "FK_NEXT") Seat next;
  }`);

describeDatabases("OpenJPA's additional mappings", (open) => {
  const demo = () => start(recorded, { handlers }, open);

  test('datastore identity keeps the id in a column that no attribute has', async () => {
    const { tx, save, rows, factory } = await demo();
    const [entry] = await save(['LogEntry', { content: 'disk full', severity: 3 }]);
    const id = factory.createEntityManager().getId(entry);
    expect(await rows('select entry, content from logs')).toEqual([`${id} disk full`]);
    await tx(async (em) => {
      const found = await em.find('LogEntry', id);
      expect({ ...found }).toEqual({ content: 'disk full', severity: 3 });
      found.severity = 4;
    });
    expect(await rows('select entry, severity from logs')).toEqual([`${id} 4`]);
    await tx(async (em) => em.remove(await em.find('LogEntry', id)));
    expect(await rows('select * from logs')).toEqual([]);
  });

  test('a surrogate version moves in each of its tables, and guards updates and deletes', async () => {
    const { tx, save, rows, database } = await demo();
    const versions = () => rows('select v_main, v_memo, memo from ledger, ledger_memo');
    await save(['Ledger', { id: 1, owner: 'north', memo: 'opened' }]);
    await tx(async (em) => {
      const ledger = await em.find('Ledger', 1);
      expect(em.getVersion(ledger)).toEqual([1, 1]);
      ledger.memo = 'audited';
    });
    expect(await versions()).toEqual(['2 2 audited']);
    const stale = tx(async (em) => {
      const ledger = await em.find('Ledger', 1);
      await database.query('update ledger_memo set v_memo = 3');
      em.remove(ledger);
    });
    await expect(stale).rejects.toMatchObject(failure('optimistic-lock'));
    expect(await versions()).toEqual(['2 3 audited']);
    await tx(async (em) => em.remove(await em.find('Ledger', 1)));
    expect(await rows('select id from ledger union all select 1 from ledger_memo')).toEqual([]);
  });

  test('a timestamp version is checked to the microsecond', async () => {
    const { tx, save, rows, database, factory } = await demo();
    const id = factory.createEntityManager().getId((await save(['Note', { title: 'a' }]))[0]);
    await database.query("update note set stamp = '2020-01-01 00:00:00.123456'");
    const retitle = (title, meanwhile?) =>
      tx(async (em) => {
        (await em.find('Note', id)).title = title;
        if (meanwhile) await database.query(meanwhile);
      });
    await expect(retitle('b', "update note set stamp = stamp + '1 microsecond'")).rejects.toMatchObject(
      failure('optimistic-lock'),
    );
    await retitle('c');
    expect(await rows("select title, stamp > '2021-01-01' from note")).toEqual(['c true']);
  });

  test('a timestamp version that was written matches what is read back', async () => {
    const { tx } = await demo();
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2024-01-01T00:00:00.100Z') });
    onTestFinished(() => vi.useRealTimers());
    const locked = await tx(async (em) => {
      const note = em.create('Note');
      em.persist(note);
      await em.flush();
      await em.lock(note, 'pessimistic-write');
      return em.getVersion(note);
    });
    expect(locked).toEqual(new Date('2024-01-01T00:00:00.100Z'));
  });

  test('state comparison finds a change that no version column records', async () => {
    const { tx, save, rows, database } = await start(lab, {}, open);
    await save(['Gauge', { id: 1, level: 1, price: '1.0' }]);
    const raise = (meanwhile?) =>
      tx(async (em) => {
        (await em.find('Gauge', 1)).level++;
        if (meanwhile) await database.query(meanwhile);
      });
    await raise();
    await expect(raise("update gauge set label = 'moved'")).rejects.toMatchObject(failure('optimistic-lock'));
    expect(await rows('select label, level from gauge')).toEqual(['moved 2']);
    await tx(async (em) => em.remove(await em.find('Gauge', 1)));
    expect(await rows('select * from gauge')).toEqual([]);
  });

  test("a handler's twin spreads a value over columns, and an edit in place is seen", async () => {
    const { tx, save, rows, sent } = await demo();
    await save(['Route', { id: 1, hub: { x: 3, y: 4 } }]);
    expect(await sent(() => tx((em) => em.find('Route', 1)))).toEqual(['select Route']);
    await tx(async (em) => {
      const { hub } = await em.find('Route', 1);
      expect(hub).toEqual({ x: 3, y: 4 });
      hub.y = 5;
    });
    expect(await rows('select hub_x, hub_y from route')).toEqual(['3 5']);
    await tx(async (em) => Object.assign(await em.find('Route', 1), { hub: null }));
    expect(await rows('select hub_x, hub_y from route')).toEqual(['null null']);
    await tx(async (em) => em.remove(await em.find('Route', 1)));
    expect(await rows('select * from route')).toEqual([]);
  });

  test('a join by attribute reaches each table-per-class subclass, and a compound key', async () => {
    const { tx, rows } = await start(lab, {}, open);
    await tx((em) => {
      const tenant = em.create('Person', { id: 1, name: 'Kim' });
      const bay = em.create('Bay', { hall: 'east', slot: 4 });
      for (const each of [em.create('Lease', { id: 9, tenant, bay }), tenant, bay, em.create('Firm', { id: 2 })]) {
        em.persist(each);
      }
    });
    expect(await rows('select tenant, b_hall, b_slot from lease')).toEqual(['1 east 4']);
    await tx(async (em) => {
      const lease = await em.find('Lease', 9);
      expect([lease.tenant.name, lease.bay.slot]).toEqual(['Kim', 4]);
      Object.assign(lease, { tenant: await em.find('Party', 2), bay: null });
    });
    expect(await rows('select tenant, b_hall, b_slot from lease')).toEqual(['2 null null']);
    await tx(async (em) => {
      const lease = await em.find('Lease', 9);
      expect(em.getEntityName(lease.tenant)).toBe('Firm');
      em.remove(lease.tenant);
      em.remove(lease);
    });
    expect(await rows('select id from lease union all select firm_no from firm')).toEqual([]);
  });

  test('each kind of null indicator tells a null embeddable from an empty one', async () => {
    const { tx, save } = await demo();
    const empty = { low: null, high: null };
    const read = () => tx(async (em) => ({ ...(await em.find('Route', 1)) }));
    await save(['Route', { id: 1 }]);
    expect(await read()).toEqual({ id: 1n, hub: null, start: null, altitude: null, speed: null, width: empty });
    const present = { start: { siteName: 'quay', point: null }, altitude: empty, speed: { low: 5, high: null } };
    await tx(async (em) => Object.assign(await em.find('Route', 1), structuredClone(present)));
    expect(await read()).toMatchObject(present);
    await tx(async (em) => {
      const route = await em.find('Route', 1);
      route.start.siteName = null;
      route.speed.high = 6;
      route.altitude = null;
    });
    expect(await read()).toMatchObject({ start: null, altitude: null, speed: { low: 5, high: 6 } });
    await tx(async (em) => em.remove(await em.find('Route', 1)));
    expect(await tx((em) => em.find('Route', 1))).toBeNull();
  });

  test('a container table keeps values and entities in order, duplicates included', async () => {
    const { tx, rows } = await demo();
    await tx((em) => {
      const [first, second] = [1, 2].map((id) => em.create('Author', { id }));
      em.persist(em.create('Magazine', { id: 1, authors: [second, first], keywords: ['b', 'a', 'b'] }));
      for (const author of [first, second]) em.persist(author);
    });
    await tx(async (em) => {
      const { authors, keywords } = await em.find('Magazine', 1, { load: ['authors', 'keywords'] });
      expect([authors.map(({ id }) => id), keywords]).toEqual([
        [2n, 1n],
        ['b', 'a', 'b'],
      ]);
      authors.reverse();
      keywords.shift();
    });
    expect(await rows('select pos, auth_id from mag_authors order by 1')).toEqual(['0 1', '1 2']);
    expect(await rows('select keywords_order, element from magazines_keywords order by 1')).toEqual(['0 a', '1 b']);
    await tx(async (em) => em.remove(await em.find('Magazine', 1)));
    expect(await rows('select 1 from mag_authors union all select 1 from magazines_keywords')).toEqual([]);
    expect(await rows('select count(*) from author')).toEqual(['2']);
  });

  test('a container table keeps embeddables, which can be edited in place', async () => {
    const { tx, save, rows } = await start(lab, {}, open);
    await save(['Shelf', { id: 1, sizes: [{ width: 1, height: 2 }, { width: 3 }] }]);
    await tx(async (em) => {
      (await em.load(await em.find('Shelf', 1), 'sizes'))[1].height = 4;
    });
    expect(await rows('select pos, width, height from sizes order by 1')).toEqual(['0 1 2', '1 3 4']);
  });

  test("a one-sided one-to-many keeps its key in the element's table", async () => {
    const { tx, rows } = await demo();
    const items = () => rows('select id, sub_id from cntrct.line_item order by id');
    await tx((em) => {
      em.persist(em.create('Subscription', { id: 1, items: [10, 11, 12].map((id) => em.create('LineItem', { id })) }));
      em.persist(em.create('Subscription', { id: 2 }));
    });
    expect(await items()).toEqual(['10 1', '11 1', '12 1']);
    await tx(async (em) => {
      const [from, to] = await em
        .createQuery('select s from Subscription s order by s.id')
        .load('items')
        .getResultList();
      to.items.push(await em.find('LineItem', 10));
      from.items = from.items.filter(({ id }) => id === 12n);
    });
    expect(await items()).toEqual(['10 2', '11 null', '12 1']);
    await tx(async (em) => em.remove(await em.find('Subscription', 1)));
    expect(await items()).toEqual(['10 2', '11 null']);
  });

  test('a map of values is changed entry by entry', async () => {
    const { tx, save, rows } = await demo();
    await save(['Magazine', { id: 1, prices: new Map(Object.entries({ EUR: 7, GBP: 6, JPY: null })) }]);
    await tx(async (em) => {
      const prices = await em.load(await em.find('Magazine', 1), 'prices');
      expect(Object.fromEntries(prices)).toEqual({ EUR: 7, GBP: 6, JPY: null });
      prices.set('EUR', 8).set('USD', 9).delete('GBP');
    });
    expect((await rows('select * from mag_prices')).sort()).toEqual(['1 EUR 8', '1 JPY null', '1 USD 9']);
    await tx(async (em) => em.remove(await em.find('Magazine', 1)));
    expect(await rows('select * from mag_prices')).toEqual([]);
  });

  test("a map's keys and values may be entities and embeddables", async () => {
    const { tx, rows } = await start(lab, {}, open);
    await tx((em) => {
      const [a, b] = ['a', 'b'].map((code) => em.create('Tag', { code }));
      const size = { width: 1, height: 2 };
      const shelf = em.create('Shelf', { id: 1, byTag: new Map([[a, size]]), bySize: new Map([[size, a]]) });
      for (const each of [shelf, a, b]) em.persist(each);
    });
    await tx(async (em) => {
      const { byTag, bySize } = await em.find('Shelf', 1, { load: ['byTag', 'bySize'] });
      const [a, b] = [await em.find('Tag', 'a'), await em.find('Tag', 'b')];
      expect([...bySize]).toEqual([[{ width: 1, height: 2 }, a]]);
      byTag.get(a).width = 5;
      byTag.set(b, { width: 6, height: 7 });
      bySize.set([...bySize.keys()][0], b);
    });
    expect(await rows('select tag, width, height from by_tag order by 1')).toEqual(['a 5 2', 'b 6 7']);
    expect(await rows('select tag, width, height from by_size')).toEqual(['b 1 2']);
    await tx(async (em) => em.remove(await em.find('Shelf', 1)));
    expect(await rows('select 1 from by_tag union all select 1 from by_size')).toEqual([]);
  });

  test('foreign keys and unique constraints order the writes, and a real violation is reported', async () => {
    const { tx, save, rows } = await start(lab, {}, open);
    const seats = () => rows('select id, label, next_id from seat order by id');
    await tx((em) => {
      const [a, b] = ['a', 'b'].map((label, id) => em.create('Seat', { id, label }));
      [a.next, b.next] = [b, a];
      for (const seat of [a, b]) em.persist(seat);
    });
    await tx(async (em) => {
      const a = await em.find('Seat', 0);
      [a.label, a.next.label] = ['b', 'a'];
    });
    expect(await seats()).toEqual(['0 b 1', '1 a 0']);
    await expect(save(['Seat', { id: 2, label: 'a' }])).rejects.toMatchObject({ kind: 'unique', constraint: 'u_seat' });
    await tx(async (em) => {
      const a = await em.find('Seat', 0);
      em.persist(em.create('Seat', { id: 2, label: 'a' }));
      for (const seat of [a, a.next]) em.remove(seat);
    });
    expect(await seats()).toEqual(['2 a null']);
  });

  test('an XML value is rewritten only when it has been edited', async () => {
    const { tx, save, rows, sent } = await demo();
    const shipAddress = {
      $type: 'USAAddress',
      name: 'A & B',
      street: ['1 Dock Road'],
      city: 'Reno',
      state: 'NV',
      zip: 1,
    };
    await save(['Shipment', { id: 1, shipAddress }]);
    const read = () => tx(async (em) => expect((await em.find('Shipment', 1)).shipAddress).toEqual(shipAddress));
    expect(await sent(read)).toEqual(['select Shipment']);
    await tx(async (em) => (await em.find('Shipment', 1)).shipAddress.street.push('Unit 2'));
    expect(await rows("select xpath('//Street/text()', shipaddress)::text from shipment")).toEqual([
      '{"1 Dock Road","Unit 2"}',
    ]);
    await tx(async (em) => em.remove(await em.find('Shipment', 1)));
    expect(await rows('select id from shipment')).toEqual([]);
  });
});
