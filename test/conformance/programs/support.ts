import { conform } from '../../../src/conformance/conform.js';
import { PROGRAMS_CHECK } from '../../../src/conformance/report/report.js';
import { postgresUrl } from '../../support/environment.js';
import { folderWith } from '../../support/files.js';

const unit = (classes) =>
  folderWith({ 'lab/Lab.java': `package lab; import java.util.*; import javax.persistence.*; ${classes}` });

export const UNITS = {
  boxes: unit(`
    @Entity class Item { @Id int id; String name; }
    @Entity class Box { @Id int id; String label;
      @OneToMany(cascade = CascadeType.ALL) @JoinColumn(name = "box_id") @OrderColumn(name = "pos") List<Item> items; }`),
  teams: unit(`
    @Entity class Player { @Id int id; String name; @ManyToOne Team team; }
    @Entity class Team { @Id int id; String name;
      @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true) List<Player> players; }`),
  clients: unit(`
    @Embeddable class Place { String city; }
    @Entity class Client { @Id int id; String name; String nickname; @Embedded Place place; }`),
};

export async function runPrograms(unit, programs, options = {}) {
  const mappings = { paths: [UNITS[unit]], openjpa: '2.4' };
  const report = await conform({ mappings, connection: { url: postgresUrl }, programs, ...options });
  return { report, check: report.checks.find(({ name }) => name === PROGRAMS_CHECK) };
}
