import { beforeAll, expect, test } from 'vitest';
import { factoryFor } from '../../src/boot/factory.js';
import { loadMappings } from '../../src/mapping/load.js';
import type { EntityManagerFactory } from '../../src/runtime/api.js';
import { describeDatabases } from '../support/database.js';
import { folderWith } from '../support/files.js';
import { expectFault } from './faults.js';
import { sqlOf } from './named-queries.js';

const java = (text: string) => `package post; import java.util.*; import javax.xml.bind.annotation.*; ${text}`;
const FIELDS = '@XmlAccessorType(XmlAccessType.FIELD)';

const paths = [
  folderWith({
    'post/Letter.java': `package post; import javax.persistence.*;
      @Entity public class Letter {
        @Id int id;
        String town;
        @org.apache.openjpa.persistence.Persistent
        @org.apache.openjpa.persistence.jdbc.Strategy("org.apache.openjpa.jdbc.meta.strats.XMLValueHandler")
        Address address;
      }`,
    'post/Address.java': java(`@XmlRootElement @XmlSeeAlso(UsAddress.class) ${FIELDS} public class Address {
      @XmlAttribute Kind kind; @XmlElement(name = "City") String city; Boolean urgent; Date posted;
      java.math.BigDecimal postage; Geo geo; List<String> street; @XmlAnyElement List<Object> extra;
      @XmlElement(namespace = "urn:o'neil&co") String note; }`),
    'post/UsAddress.java': java(`@XmlRootElement ${FIELDS} public class UsAddress extends Address { int zip; }`),
    'post/Geo.java': java(`${FIELDS} public class Geo { double lat; }`),
    'post/Kind.java': java('public enum Kind { @XmlEnumValue("h") HOME, WORK }'),
  }),
];
const repository = await loadMappings({ paths });
const where = (condition: string) => `select l.id from Letter l where ${condition}`;
const TRICKY = `a"]|//*['<&>`;

const ADDRESSES = [
  {
    kind: 'HOME',
    city: 'Ghent',
    urgent: true,
    postage: '1.50',
    geo: { lat: 51.05 },
    posted: new Date('2024-06-01T10:00Z'),
  },
  { $type: 'UsAddress', kind: 'WORK', city: 'Reno', urgent: false, postage: '12.00', zip: 9000, note: 'fragile' },
  { $type: 'UsAddress', city: TRICKY, zip: 10001, posted: new Date('2024-06-01T11:00Z') },
  null,
];

describeDatabases('a path into an XML column', (open) => {
  let factory: EntityManagerFactory;
  beforeAll(async () => {
    factory = await factoryFor(repository, { driver: (await open(repository)).driver, timeZone: 'Asia/Tokyo' });
    await factory.transaction((em) => {
      for (const [index, address] of ADDRESSES.entries())
        em.persist(em.create('Letter', { id: index + 1, town: 'Reno', address }));
    });
  });

  test.each([
    ["l.address.city = 'Ghent'", {}, [1]],
    ["'Ghent' <> l.address.city", {}, [2, 3]],
    ['l.address.city = l.town', {}, [2]],
    ['l.address.city = :city', { city: TRICKY }, [3]],
    ['l.address.zip > 9500', {}, [3]],
    ['l.address.zip <= :zip', { zip: 9000 }, [2]],
    ['l.address.postage = 1.5', {}, [1]],
    ['l.address.postage >= :postage', { postage: '2' }, [2]],
    ['l.address.geo.lat > 51', {}, [1]],
    ['l.address.urgent = false', {}, [2]],
    ['l.address.kind = post.Kind.HOME', {}, [1]],
    ['l.address.kind = :kind', { kind: 'WORK' }, [2]],
    ['l.address.posted > :time', { time: new Date('2024-06-01T10:30Z') }, [3]],
    ["l.address.note = 'fragile'", {}, [2]],
    ["exists (select x from Letter x where x.id = l.id + 1 and x.address.city = 'Reno')", {}, [1]],
  ])('finds the rows where %s', async (condition, parameters, ids) => {
    const query = factory.createEntityManager().createQuery(`${where(condition)} order by l.id`);
    expect(await query.setParameters(parameters).getResultList()).toEqual(ids);
  });

  test('is not needed to select the whole value', async () => {
    const query = factory.createEntityManager().createQuery('select l.address from Letter l where l.id = 2');
    expect(await query.getSingleResult()).toMatchObject(ADDRESSES[1]);
  });

  test('restricts a bulk update', async () => {
    const update = "update Letter l set l.town = 'Reno' where l.address.zip > 0";
    expect(await factory.transaction((em) => em.createQuery(update).executeUpdate())).toBe(2);
  });
});

test.each([
  [where("lower(▶l.address.city) = 'x'"), /cannot be the input of a function/],
  [where('▶l.address.zip between 1 and 2'), /with BETWEEN/],
  [where('▶l.address.city is null'), /with IS NULL/],
  [where("▶l.address.city like 'G%'"), /with LIKE/],
  [where("▶l.address.city in ('a', 'b')"), /with IN/],
  [where('▶l.address.zip + 1 = 2'), /with arithmetic/],
  ['select l from Letter l join ▶l.address.geo g', /in FROM/],
  ['select count(l) from Letter l group by ▶l.address.city', /in GROUP BY/],
  ["select l.id from Letter l group by l.id having ▶l.address.city = 'x'", /in HAVING/],
  ['select l from Letter l order by ▶l.address.city', /in ORDER BY/],
  ['select ▶l.address.city from Letter l', /projected in SELECT/],
  [where("l.address.▶street = 'x'"), /must be single-valued/],
  [where("l.address.▶extra = 'x'"), /"any" or mixed content/],
  [where("l.address.▶geo = 'x'"), /must end at a simple value/],
  [where("l.address.▶cty = 'x'"), /Did you mean "city"/],
])('names the rule that forbids: %s', (marked, rule) =>
  expectFault(marked, (jpql) => sqlOf(jpql, repository), 'jpql-xml-path', rule),
);

test.each([
  ['oracle', /XML(CAST|QUERY|TABLE)/],
  ['sqlserver', /\.value\(/],
  ['db2', /XML(CAST|QUERY|TABLE)/],
])('becomes XPath for %s, with the value bound and the namespace quoted', async (dialect, form) => {
  const [sql] = sqlOf(
    where("l.address.city = 'Ghent' and l.address.note = :note"),
    await loadMappings({ paths, dialect }),
  );
  expect(sql).toMatch(form);
  expect(sql).toContain('/*/City');
  expect(sql).toContain("urn:o''neil");
  expect(sql).not.toContain('Ghent');
});
