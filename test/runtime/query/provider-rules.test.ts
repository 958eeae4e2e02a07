import { describe, expect, test } from 'vitest';
import { failure, javaUnit, start } from '../support.js';

const PETS = `
  @Entity class Toy { @Id int id; String name; }
  @Entity @Inheritance class Pet { @Id int id; @ManyToOne Toy toy; }
  @Entity(name = "Pup") class Puppy extends Pet {}`;

async function pets(options = {}) {
  const { save, tx } = await start(javaUnit(PETS, options));
  await save(['Toy', { id: 2, name: 'ball' }], ['Pet', { id: 1 }], ['Pup', { id: 2 }]);
  return (jpql: string) => tx((em) => em.createQuery(jpql).getResultList());
}

// OpenJPA 2.4.3 and 4.1.1 accept and refuse the same.
describe('the class name of an entity that has another name', () => {
  test.each([
    'select p.id from Pet p where type(p) in (Puppy)',
    'select p.id from Pet p where type(p) = Puppy',
    'select t.id from Toy t, Puppy p where p.id = t.id',
    'select t.id from Toy t where exists (select p from Puppy p)',
  ])('is found in the package of the first entity: %s', async (jpql) => {
    expect(await (await pets())(jpql)).toEqual([2]);
  });

  test('cannot be the first entity', async () => {
    const refusal = failure('jpql-unknown-entity', /No entity is named "Puppy"/);
    await expect((await pets())('select p from Puppy p')).rejects.toMatchObject(refusal);
  });

  test('does not hide a variable', async () => {
    expect(await (await pets())('select Puppy.id from Pup puppy where Puppy is not null')).toEqual([2]);
  });
});

test("with no provider named, a subquery's path from an outer variable drops no outer row", async () => {
  const jpql = 'select p.id from Pet p where not exists (select t from Toy t where t.name = p.toy.name) order by p.id';
  expect(await (await pets())(jpql)).toEqual([1, 2]);
  expect(await (await pets({ openjpa: '2.4' }))(jpql)).toEqual([]);
});

test('a subquery that only gives a value drops no row', async () => {
  const jpql = 'select (select count(t) from Toy t where t.name = p.toy.name) from Pet p';
  expect(await (await pets({ openjpa: '2.4' }))(jpql)).toEqual([0n, 0n]);
});
