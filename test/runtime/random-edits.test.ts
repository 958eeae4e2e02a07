import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeDatabases } from '../support/database.js';
import { javaUnit, start } from './support.js';

const unit = javaUnit(`
  @Embeddable class Size { Integer width; String unit; }
  @Entity @Inheritance(strategy = InheritanceType.JOINED) class Box {
    @Id int id;
    @Version int version;
    @Unique String label;
    @Basic(fetch = FetchType.LAZY) BigDecimal price;
    @Embedded @EmbeddedMapping(nullIndicatorColumnName = "true") Size size;
    @ManyToOne(fetch = FetchType.LAZY) @ForeignKey Box next;
    @ElementCollection @OrderColumn List<String> steps;
    @ElementCollection List<Size> bag;
    @ElementCollection Map<String, Long> counts;
    @ManyToMany @ElementForeignKey Set<Box> friends;
    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true) @OrderColumn
    @ElementJoinColumn(name = "BOX") @ElementForeignKey List<Part> parts;
  }
  @Entity class Crate extends Box { int slats; }
  @Entity class Part { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id; String name; }`);

const LAZY = ['price', 'next', 'steps', 'bag', 'counts', 'friends', 'parts'];
const word = fc.constantFrom('a', 'b', 'c', "it's", '', 'é"\\{,}');
const size = fc.record({ width: fc.option(fc.nat(2)), unit: fc.option(word) }, { noNullPrototype: true });

/** The same edit is made to managed entities and to plain objects. `world` hides which of the two it has. */
const EDITS = {
  async add(world, _box, _other, { n }) {
    world.add(n % 2 ? 'Box' : 'Crate');
  },
  async remove(world, box) {
    for (const each of await world.all()) {
      if ((await world.get(each, 'next')) === box) each.next = null;
      (await world.get(each, 'friends')).delete(box);
    }
    world.remove(box);
  },
  async label(_world, box, _other, { n, serial }) {
    box.label = n % 4 ? `label ${serial}` : null;
  },
  async swapLabels(_world, box, other) {
    [box.label, other.label] = [other.label, box.label];
  },
  async price(_world, box, _other, { n }) {
    box.price = n % 4 ? `${n}.50` : null;
  },
  async slats(_world, box, _other, { n }) {
    if ('slats' in box) box.slats = n;
  },
  async size(_world, box, _other, { n, size }) {
    if (n % 2 && box.size) box.size.width = n;
    else box.size = n % 3 ? { ...size } : null;
  },
  async next(_world, box, other, { n }) {
    box.next = n % 5 ? other : null;
  },
  async spliceSteps(world, box, _other, { n, words }) {
    (await world.get(box, 'steps')).splice(n % 4, n % 3, ...words);
  },
  async replaceUnread(_world, box, _other, { n, words }) {
    if (n % 2) box.steps = [...words];
    else box.counts = new Map(words.map((each) => [each, 1n]));
  },
  async bag(world, box, _other, { n, size }) {
    const bag = await world.get(box, 'bag');
    const [least] = bag.toSorted(byText);
    if (least && n % 3 === 0) bag.splice(bag.indexOf(least), 1);
    else if (least && n % 3 === 1) least.width = n;
    else bag.push({ ...size }, { ...size });
  },
  async counts(world, box, _other, { n, words }) {
    const counts = await world.get(box, 'counts');
    for (const key of words) n % 3 ? counts.set(key, n % 5 ? 2n ** 60n + BigInt(n) : null) : counts.delete(key);
  },
  async friend(world, box, other) {
    const friends = await world.get(box, 'friends');
    if (!friends.delete(other)) friends.add(other);
  },
  async spliceParts(world, box, _other, { n, words }) {
    (await world.get(box, 'parts')).splice(n % 4, n % 2, ...words.map(world.part));
  },
  async moveParts(world, box, other, { n }) {
    const moved = (await world.get(box, 'parts')).splice(n % 2, 2);
    (await world.get(other, 'parts')).unshift(...moved.reverse());
  },
  async renamePart(world, box, _other, { n }) {
    for (const part of (await world.get(box, 'parts')).slice(0, 1)) part.name = `part ${n}`;
  },
  flush: (world) => world.flush(),
};

const edit = fc.record({
  name: fc.constantFrom(...Object.keys(EDITS)),
  first: fc.nat(5),
  second: fc.nat(5),
  n: fc.nat(59),
  words: fc.array(word, { maxLength: 3 }),
  size,
});
const transaction = fc.record({
  edits: fc.array(edit, { maxLength: 16, size: 'max' }),
  way: fc.constantFrom('new manager', 'same manager', 'same manager', 'merge', 'roll back'),
});

function byText(a, b) {
  const [first, second] = [a, b].map(({ width, unit }) => JSON.stringify([width, unit]));
  return first < second ? -1 : Number(first > second);
}

function plainWorld(boxes) {
  return {
    all: async () => [...boxes],
    get: async (box, name) => box[name],
    add(kind, id) {
      const empty = { label: null, price: null, size: null, next: null, steps: [], bag: [], parts: [] };
      boxes.push({ id, ...empty, counts: new Map(), friends: new Set(), ...(kind === 'Crate' && { slats: 0 }) });
    },
    remove: (box) => boxes.splice(boxes.indexOf(box), 1),
    part: (name) => ({ name }),
    flush() {},
  };
}

function managedWorld(em, boxes) {
  return {
    all: async () => [...boxes],
    get: (box, name) => em.load(box, name),
    add(kind, id) {
      boxes.push(em.create(kind, { id }));
      em.persist(boxes.at(-1));
    },
    remove: (box) => em.remove(boxes.splice(boxes.indexOf(box), 1)[0]),
    part: (name) => em.create('Part', { name }),
    flush: () => em.flush(),
  };
}

async function play(world, edits, firstSerial) {
  for (const [index, { name, first, second, ...values }] of edits.entries()) {
    const serial = firstSerial + index;
    const boxes = await world.all();
    const numbered = { ...world, add: (kind) => world.add(kind, serial) };
    const chosen = boxes.length === 0 ? EDITS.add : EDITS[name];
    await chosen(numbered, boxes[first % boxes.length], boxes[second % boxes.length], { ...values, serial });
  }
}

function picture({ id, label, price, size, next, steps, bag, counts, friends, parts, slats }) {
  const related = { next: next?.id, friends: new Set([...friends].map((each) => each.id)) };
  return {
    id,
    label,
    price,
    size,
    steps,
    counts,
    slats,
    bag: bag.toSorted(byText),
    parts: parts.map(({ name }) => name),
    ...related,
  };
}

const ADDS = [0, 1, 2].map((n) => ({ name: 'add', first: 0, second: 0, n }));
/** A detached graph cannot say that an entity was added or removed, nor that a part changed owners. */
const MERGEABLE = ({ name }) => !['add', 'remove', 'flush', 'moveParts'].includes(name);

describeDatabases('random edits', (open, kind) => {
  test('read back as they do in a plain model', async () => {
    const { factory, tx, database, rows } = await start(unit, {}, open);
    const tables = (await unit()).tables.map(({ name }) => name);
    const boxesIn = (em, ...paths) =>
      em
        .createQuery('select b from Box b order by b.id')
        .load(...paths)
        .getResultList();

    const property = fc.asyncProperty(fc.array(transaction, { minLength: 3, maxLength: 6 }), async (transactions) => {
      await database.query(`truncate ${tables}`);
      const model = [];
      let em = factory.createEntityManager();
      for (const [index, { edits: given, way }] of [{ edits: ADDS, way: 'new manager' }, ...transactions].entries()) {
        const merges = way === 'merge' && model.length > 0;
        const edits = merges ? given.filter(MERGEABLE) : given;
        const serial = index * 100;
        if (way !== 'same manager') em = factory.createEntityManager();
        const outcome = em.transaction(async () => {
          const boxes = merges ? await tx((other) => boxesIn(other, ...LAZY)) : await boxesIn(em);
          await play(managedWorld(em, boxes), edits, serial);
          if (merges) for (const box of boxes) await em.merge(box);
          if (way !== 'roll back') return;
          await em.flush();
          throw new Error('on purpose');
        });
        if (way === 'roll back') await expect(outcome).rejects.toThrow('on purpose');
        else await outcome.then(() => play(plainWorld(model), edits, serial));

        const read = await tx((other) => boxesIn(other, ...LAZY));
        expect(read.map(picture)).toEqual(model.map(picture));
        expect(await rows('select count(*) from part')).toEqual([`${model.flatMap(({ parts }) => parts).length}`]);
      }
    });
    const numRuns = Number(process.env.ORMXML_TEST_RUNS ?? (kind === 'PGlite' ? 15 : 60));
    await fc.assert(property, { seed: kind === 'PGlite' ? 1 : 2, numRuns });
  });
});
