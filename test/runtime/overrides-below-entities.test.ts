// The rows and the answers with a release named are those of OpenJPA 2.4.3 and 4.1.1.
import { describe, expect, test } from 'vitest';
import { failure, javaUnit, start } from './support.js';

const CLASSES = `
  @Entity class Brand { @Id int id; }
  @MappedSuperclass class Base { @Id int id; String note; @ManyToOne Brand brand; @ManyToMany List<Brand> likes; }
  @Entity @Inheritance(strategy = InheritanceType.JOINED)
  @AttributeOverride(name = "note", column = @Column(name = "remark"))
  class Party extends Base { @Basic String name; }
  @Entity @AttributeOverride(name = "note", column = @Column(name = "remark"))
  @AssociationOverride(name = "brand", joinColumns = @JoinColumn(name = "label"))
  class Buyer extends Party { @Basic int points; }
  @Entity @AttributeOverride(name = "note", column = @Column(name = "third"))
  class Vip extends Buyer { @Basic int stars; }
  @Entity class Regular extends Buyer { @Basic int visits; }
  @Entity @AssociationOverride(name = "likes", joinTable = @JoinTable(name = "sold"))
  class Seller extends Party { @Basic int sales; }
  @MappedSuperclass class Plain { @Id int id; String note; }
  @Entity @Inheritance class Flat extends Plain { @Basic String name; }
  @Entity @AttributeOverride(name = "note", column = @Column(name = "other"))
  class Flatter extends Flat { @Basic int rank; }`;

const named = javaUnit(CLASSES, { openjpa: '2.4' });
const unnamed = javaUnit(CLASSES);

const NOTES = `select remark from Party union all select remark from Buyer union all select third from Vip
  union all select note from Flat union all select other from Flat`;

async function stocked(unit) {
  const lab = await start(unit);
  await lab.save(['Vip', { id: 1, note: 'a' }], ['Flatter', { id: 1, note: 'a' }]);
  return lab;
}

describe.each([
  ['named', named],
  ['not named', unnamed],
])('with the release %s, each column of an attribute that is stored twice', (_, unit) => {
  test('is inserted and updated', async () => {
    const { tx, rows } = await stocked(unit);
    expect(await rows(NOTES)).toEqual(['a', 'a', 'a', 'a', 'a']);
    await tx(async (em) => {
      for (const name of ['Party', 'Flat']) (await em.find(name, 1)).note = 'b';
    });
    expect(await rows(NOTES)).toEqual(['b', 'b', 'b', 'b', 'b']);
  });

  test('is written for a subclass that only inherits the override', async () => {
    const { save, rows } = await start(unit);
    await save(['Regular', { id: 1, note: 'a' }]);
    expect(await rows(NOTES)).toEqual(['a', 'a']);
  });

  test('is set by a bulk update, also from its own value', async () => {
    const { tx, rows } = await stocked(unit);
    for (const name of ['Vip', 'Flatter']) {
      const jpql = `update ${name} x set x.note = concat(x.note, '!')`;
      expect(await tx((em) => em.createQuery(jpql).executeUpdate())).toBe(1);
    }
    expect(await rows(NOTES)).toEqual(['a!', 'a!', 'a!', 'a!', 'a!']);
  });

  test('takes the key of a relation after the row that it points at', async () => {
    const { tx, rows } = await start(unit);
    await rows('alter table Buyer add foreign key (label) references Brand');
    await tx((em) => {
      const brand = em.create('Brand', { id: 5 });
      em.persist(em.create('Buyer', { id: 1, brand }));
      em.persist(brand);
    });
    expect(await rows('select brand_id, label from Party natural join (select id, label from Buyer) b')).toEqual([
      '5 5',
    ]);
  });
});

describe('where the columns disagree', () => {
  async function readings(unit) {
    const { tx, rows } = await stocked(unit);
    for (const set of ["Party set remark = 'parent'", "Flat set note = 'parent'"]) await rows(`update ${set}`);
    const select = (name: string) => tx((em) => em.createQuery(`select x.note from ${name} x`).getSingleResult());
    const find = (name: string) => tx(async (em) => (await em.find(name, 1)).note);
    return {
      found: [await find('Vip'), await find('Party'), await find('Flatter')],
      selected: [await select('Vip'), await select('Party'), await select('Flatter')],
    };
  }

  test("an entity is read from the parent's, and a path from that of its variable's class", async () => {
    expect(await readings(named)).toEqual({ found: ['parent', 'parent', 'parent'], selected: ['a', 'parent', 'a'] });
  });

  test('with no release named, an entity is read from the override that it declares', async () => {
    expect((await readings(unnamed)).found).toEqual(['a', 'a', 'a']);
  });
});

test('a collection that OpenJPA would store twice is refused', async () => {
  const { save } = await start(named);
  const [brand] = await save(['Brand', { id: 1 }]);
  const refusal = failure('unsupported-mapping', /Seller.likes .* stores twice/);
  await expect(save(['Seller', { id: 1, likes: [brand] }])).rejects.toMatchObject(refusal);
});
