import { expect, it } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { verifyDatabase } from '../../src/verify/index.js';
import { describeDatabases } from '../support/database.js';
import { folderWith } from '../support/files.js';

const paths = [
  folderWith({
    'Model.java': `import javax.persistence.*;
      @MappedSuperclass class Base { @Id int id; String note; }
      @Entity @Inheritance(strategy = InheritanceType.JOINED) class Party extends Base {}
      @Entity @AttributeOverride(name = "note", column = @Column(name = "remark")) class Buyer extends Party {}
      @Entity class Regular extends Buyer { @Basic int visits; }
      @Entity @Inheritance class Flat extends Base {}
      @Entity @AttributeOverride(name = "note", column = @Column(name = "other")) class Flatter extends Flat {}`,
  }),
];

const SOUND = `
  INSERT INTO Party (id, note) VALUES (1, 'a'), (2, 'b'), (3, NULL), (4, 'no buyer');
  INSERT INTO Buyer (id, remark) VALUES (1, 'a'), (2, 'b'), (3, NULL);
  INSERT INTO Regular (id, visits) VALUES (2, 0);
  INSERT INTO Flat (id, DTYPE, note, other) VALUES (1, 'Flat', 'a', NULL), (2, 'Flatter', 'b', 'b');`;

describeDatabases('verify, on an attribute that is stored twice', (open) => {
  async function findings(changes, options = { openjpa: '2.4' }) {
    const database = await open(await loadMappings({ paths, ...options }));
    await database.query(SOUND + changes);
    return (await verifyDatabase({ paths, driver: database.driver, ...options })).diagnostics;
  }

  it('reports nothing where both columns agree, whatever the rows of other classes hold', async () => {
    expect(await findings('')).toEqual([]);
  });

  it.for([
    ['UPDATE Party SET note = NULL WHERE id = 2', /Buyer.note .* Party.note and in Buyer.remark, .* 1 of 3 sampled/],
    ["UPDATE Buyer SET remark = 'new' WHERE id = 2", /Party.note and in Buyer.remark, .* 1 of 3 sampled/],
    ['UPDATE Flat SET note = NULL', /Flatter.note .* Flat.note and in Flat.other, .* 1 of 1 sampled/],
  ])('finds the row that is left by %s', async ([change, message]) => {
    const found = await findings(change);
    expect(found).toMatchObject([{ code: 'copies-differ', message: expect.stringMatching(message) }]);
    expect(JSON.stringify(found)).toContain('One such row has id = 2.');
  });

  it("finds it with no release named, where the override's column is the one that is read", async () => {
    expect(await findings('UPDATE Party SET note = NULL', {})).toMatchObject([
      { code: 'copies-differ', message: expect.stringMatching(/Buyer.remark and in Party.note, .* 2 of 3 sampled/) },
    ]);
  });

  it('holds the second column to the mapping too', async () => {
    const change = "UPDATE Buyer SET remark = 'c' WHERE id = 3; UPDATE Party SET note = 'c' WHERE id = 3;";
    expect(await findings(`${change} ALTER TABLE Buyer ALTER remark SET NOT NULL`)).toMatchObject([
      { code: 'column-not-nullable', message: expect.stringContaining('Buyer.remark') },
    ]);
  });
});
