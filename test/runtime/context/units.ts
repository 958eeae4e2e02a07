import { javaUnit, start } from '../support.js';

const CLUB = `
  @Embeddable class Place { String city; String street; }
  @Embeddable class Stint { int years; @ManyToOne(cascade = CascadeType.ALL) Badge badge; }
  @Entity class Badge { @Id int id; }
  @Entity class Player { @Id @GeneratedValue(strategy = GenerationType.IDENTITY) int id; String name; @ManyToOne Team team; }
  @Entity class Team {
    @Id int id; @Version int version; String name; int titles; java.util.Date founded; byte[] crest; @Embedded Place place;
    @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true) Badge badge;
    @OneToMany(mappedBy = "team", cascade = CascadeType.ALL, orphanRemoval = true) List<Player> players;
    @ElementCollection @CollectionTable(name = "stints") @OrderColumn(name = "pos") List<Stint> stints;
    @ElementCollection @CollectionTable(name = "notes") @OrderColumn(name = "pos") List<String> notes;
  }
  @Entity class Item { @Id int id; String name; String colour; }
  @Entity class Box {
    @Id int id; String label;
    @OneToMany(cascade = CascadeType.ALL) @JoinColumn(name = "box_id") @OrderColumn(name = "pos") List<Item> items;
  }
  @Entity class Book { @Id int id; String title; @Column(name = "box_id") int boxId; @ManyToOne @JoinColumn(name = "box_id") Box box; }`;

const units = { named: javaUnit(CLUB, { openjpa: '2.4' }), unnamed: javaUnit(CLUB) };

/** Team 1 has two players and a bit of everything; box 1 has items 1 and 2. Team 2 and box 2 are empty. */
export async function club(provider = 'named', options = {}, open?) {
  const started = await start(units[provider], options, open);
  await started.tx((em) => {
    const place = { city: 'Oslo', street: 'High' };
    const stints = [{ years: 3, badge: em.create('Badge', { id: 2 }) }];
    const more = {
      founded: new Date(0),
      crest: Uint8Array.of(1),
      place,
      stints,
      notes: ['x'],
      badge: em.create('Badge', { id: 1 }),
    };
    const team = em.create('Team', { id: 1, name: 'one', titles: 4, ...more });
    team.players = ['a', 'b'].map((name) => em.create('Player', { name, team }));
    const items = [1, 2].map((id) => em.create('Item', { id, name: `item ${id}`, colour: 'red' }));
    for (const each of [
      team,
      em.create('Team', { id: 2 }),
      em.create('Box', { id: 1, items }),
      em.create('Box', { id: 2 }),
    ])
      em.persist(each);
  });
  const column = async (sql) => (await started.rows(sql)).join(', ');
  return {
    ...started,
    items: () => column('select id, box_id, pos from item order by id'),
    players: () => column('select name, team_id from player order by name'),
    column,
  };
}
