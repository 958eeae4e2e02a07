import { describe, expect, test } from 'vitest';
import { failure, javaUnit, start } from './support.js';

describe.each(['SINGLE_TABLE', 'JOINED', 'TABLE_PER_CLASS'])('%s inheritance', (strategy) => {
  const zoo = javaUnit(`
    @Entity @Inheritance(strategy = InheritanceType.${strategy})
    abstract class Animal { @Id @GeneratedValue long id; @Version int version; String name; @ManyToOne Keeper keeper; }
    @Entity class Bird extends Animal { int wingspan; @Basic(fetch = FetchType.LAZY) String song; }
    @Entity class Parrot extends Bird { @ElementCollection Set<String> words; }
    @Entity class Fish extends Animal { int depth; }
    @Entity class Keeper { @Id long id; @OneToMany(mappedBy = "keeper", cascade = CascadeType.ALL) @OrderBy("name") List<Animal> animals; }`);

  async function stocked() {
    const unit = await start(zoo);
    const ids = await unit.tx(async (em) => {
      const keeper = em.create('Keeper', { id: 1 });
      keeper.animals.push(
        em.create('Bird', { name: 'b', wingspan: 20, song: 'la', keeper }),
        em.create('Parrot', { name: 'a', wingspan: 30, song: 'lo', words: ['hi'], keeper }),
        em.create('Fish', { name: 'c', depth: 9, keeper }),
      );
      em.persist(keeper);
      await em.flush();
      return keeper.animals.map(({ id }) => id);
    });
    return { ...unit, ids };
  }

  test('each row is read as its own class, and only through the classes that it is', async () => {
    const { tx, ids } = await stocked();
    await tx(async (em) => {
      expect(await em.find('Fish', ids[1])).toBeNull();
      expect(await em.find('Parrot', ids[0])).toBeNull();
      const { animals } = await em.find('Keeper', 1, { load: ['animals.song', 'animals.words'] });
      expect(animals.map((each) => em.getEntityName(each))).toEqual(['Parrot', 'Bird', 'Fish']);
      expect(animals).toMatchObject([
        { wingspan: 30, song: 'lo', words: new Set(['hi']) },
        { song: 'la' },
        { depth: 9 },
      ]);
      expect(await em.find('Bird', ids[1])).toBe(animals[0]);
      expect(await em.find('Fish', ids[1])).toBeNull();
    });
  });

  test("a change to a subclass's attribute moves and checks the inherited version", async () => {
    const { tx, ids } = await stocked();
    const grow = async (em) => void (await em.find('Animal', ids[1])).wingspan++;
    const stale = tx(async (em) => {
      await grow(em);
      await tx(grow);
    });
    await expect(stale).rejects.toMatchObject(failure('optimistic-lock', /Parrot/));
    expect(await tx((em) => em.find('Animal', ids[1], { lock: 'pessimistic-write' }))).toMatchObject({
      wingspan: 31,
      version: 2,
    });
  });

  test('a cascaded removal empties every table', async () => {
    const { tx, rows } = await stocked();
    await tx(async (em) => em.remove(await em.find('Keeper', 1)));
    for (const { name, role } of (await zoo()).tables) {
      if (role !== 'generator') expect(await rows(`select * from ${name}`)).toEqual([]);
    }
  });
});

describe('ids', () => {
  const unit = javaUnit(`
    @Entity class Folder {
      @Id @GeneratedValue(strategy = GenerationType.IDENTITY) long id;
      @ManyToOne(cascade = CascadeType.PERSIST) Folder parent;
      @OneToMany(mappedBy = "folder", cascade = CascadeType.ALL, orphanRemoval = true) List<Page> pages;
      @OneToOne(mappedBy = "folder", cascade = CascadeType.ALL) Cover cover;
      @ElementCollection List<String> labels;
    }
    class PageId { long folder; int nr; }
    @Entity @IdClass(PageId.class) class Page { @Id @ManyToOne Folder folder; @Id int nr; String body; }
    @Entity class Cover { @Id long id; @MapsId @OneToOne Folder folder; }
    @Embeddable class Spot { String hall; int slot; }
    @Entity class Crate { @EmbeddedId Spot spot; String label; }
    @Entity class Token { @Id @GeneratedValue(generator = "uuid-hex") String id; }
    @Entity class Ticket { @Id @GeneratedValue(strategy = GenerationType.SEQUENCE) Integer id; }`);

  test('an id that the database gives flows into references, derived ids and container tables', async () => {
    const { tx, rows } = await start(unit);
    const folder = await tx((em) => {
      const folder = em.create('Folder', { parent: em.create('Folder'), labels: ['x'] });
      folder.pages.push(em.create('Page', { folder, nr: 1, body: 'one' }));
      folder.cover = em.create('Cover', { folder });
      folder.parent.parent = folder;
      em.persist(folder);
      return folder;
    });
    const { id, parent, cover } = folder;
    expect(cover.id).toBe(id);
    expect(new Set(await rows('select id, parent_id from folder'))).toEqual(
      new Set([`${id} ${parent.id}`, `${parent.id} ${id}`]),
    );
    await tx(async (em) => {
      const page = await em.find('Page', { folder: id, nr: 1 });
      expect(em.getId(page)).toEqual({ folder: id, nr: 1 });
      expect(await em.load(page.folder, 'labels')).toEqual(['x']);
      expect(page.folder.cover).toBe(await em.find('Cover', id));
      page.folder.pages = [em.create('Page', { folder: page.folder, nr: 1, body: 'anew' })];
    });
    expect(await rows('select nr, body from page')).toEqual(['1 anew']);
  });

  test('an embedded id is found by its attributes, and cannot be changed', async () => {
    const { tx, save } = await start(unit);
    const spot = { hall: 'east', slot: 0 };
    await save(['Crate', { spot, label: 'tea' }]);
    expect(await tx((em) => em.find('Crate', spot))).toMatchObject({ spot, label: 'tea' });
    await expect(tx((em) => em.find('Crate', { hall: 'east' }))).rejects.toMatchObject(failure('invalid-id', /slot/));
    const move = tx(async (em) => (await em.find('Crate', spot)).spot.slot++);
    await expect(move).rejects.toMatchObject(failure('id-changed'));
  });

  test('uuids and sequence values are given at the flush', async () => {
    const { save } = await start(unit);
    const [token, first, second] = await save(['Token'], ['Ticket'], ['Ticket']);
    expect(token.id).toMatch(/^[0-9A-F]{32}$/);
    expect(second.id).toBe(first.id + 1);
  });

  test('a missing id and a preset generated one are refused', async () => {
    const { save } = await start(unit);
    await expect(save(['Crate', {}])).rejects.toMatchObject(failure('missing-id', /Crate\.spot/));
    await expect(save(['Ticket', { id: 5 }])).rejects.toMatchObject(failure('generated-value-set'));
  });
});

describe('relations', () => {
  const unit = javaUnit(`
    @Entity class Course {
      @Id long id; @Version int version;
      @ManyToMany Set<Pupil> pupils;
      @OneToMany(mappedBy = "course", cascade = CascadeType.ALL) @MapKey(name = "title") Map<String, Lesson> lessons;
      @OneToMany(mappedBy = "course", cascade = CascadeType.ALL) @OrderColumn(name = "POS") List<Exam> exams;
      @ManyToOne @JoinTable(name = "COURSE_TUTOR") Pupil tutor;
      @Embedded Venue venue;
    }
    @Embeddable class Venue { String room; @ManyToOne(fetch = FetchType.LAZY) Pupil warden; @ElementCollection Set<String> keys; }
    @Entity class Pupil { @Id long id; @ManyToMany(mappedBy = "pupils") Set<Course> courses; }
    @Entity class Lesson { @Id long id; String title; @ManyToOne Course course; }
    @Entity class Exam {
      @Id long id;
      @ManyToOne @JoinColumn(name = "COURSE_ID") Course course;
      @Column(name = "COURSE_ID", insertable = false, updatable = false) Long courseId;
    }
    @Entity @SecondaryTable(name = "CARD_BACK") class Card { @Id long id; @Column(table = "CARD_BACK") String back; }`);

  async function school() {
    const started = await start(unit);
    await started.tx((em) => {
      const [ann, bob] = [1, 2].map((id) => em.create('Pupil', { id }));
      const course = em.create('Course', { id: 1, pupils: [ann], tutor: bob, venue: { warden: ann, keys: ['k'] } });
      course.lessons.set('knots', em.create('Lesson', { id: 1, title: 'knots', course }));
      course.exams.push(...[2, 1].map((id) => em.create('Exam', { id, course })));
      for (const each of [course, ann, bob]) em.persist(each);
    });
    return started;
  }

  test('only the owning side of a many-to-many is written', async () => {
    const { tx, rows } = await school();
    await tx(async (em) => (await em.load(await em.find('Pupil', 1), 'courses')).clear());
    expect(await rows('select count(*) from course_pupil')).toEqual(['1']);
    await tx(async (em) => (await em.load(await em.find('Course', 1), 'pupils')).add(await em.find('Pupil', 2)));
    expect(await rows('select count(*), max(version) from course_pupil, course')).toEqual(['2 2']);
  });

  test('a change to the inverse side leaves the version alone', async () => {
    const { tx, rows } = await school();
    await tx(async (em) => {
      const course = await em.find('Course', 1, { load: ['exams'] });
      course.exams.push(em.create('Exam', { id: 3, course }));
      course.lessons = new Map();
    });
    expect(await rows('select version, (select count(*) from exam) from course')).toEqual(['1 3']);
  });

  test('removing the inverse side of a many-to-many deletes its rows in the join table', async () => {
    const { tx, rows } = await school();
    await tx(async (em) => em.remove(await em.find('Pupil', 1)));
    expect(await rows('select * from course_pupil')).toEqual([]);
  });

  test('a map takes its keys from an attribute of its elements', async () => {
    const { tx } = await school();
    const { lessons } = await tx((em) => em.find('Course', 1, { load: ['lessons'] }));
    expect(lessons.get('knots').id).toBe(1n);
  });

  test('the inverse side writes its own order column', async () => {
    const { tx, rows } = await school();
    expect(await rows('select id, pos, course_id from exam order by id')).toEqual(['1 1 1', '2 0 1']);
    await tx(async (em) => (await em.load(await em.find('Course', 1), 'exams')).reverse());
    expect(await rows('select id, pos from exam order by id')).toEqual(['1 0', '2 1']);
  });

  test('a read-only mapping of a shared column reads it and never writes it', async () => {
    const { tx, rows } = await school();
    await tx(async (em) => {
      const exam = await em.find('Exam', 1);
      expect(exam.courseId).toBe(1n);
      exam.courseId = 7n;
    });
    expect(await rows('select course_id from exam where id = 1')).toEqual(['1']);
  });

  test('a to-one relation through a join table keeps its row when it is null, as OpenJPA needs', async () => {
    const { tx, rows } = await school();
    const tutor = (id) =>
      tx(async (em) => Object.assign(await em.find('Course', 1), { tutor: id && (await em.find('Pupil', id)) }));
    await tutor(1);
    expect(await rows('select * from course_tutor')).toEqual(['1 1']);
    await tutor(null);
    expect(await rows('select * from course_tutor')).toEqual(['1 null']);
    await tutor(2);
    expect(await rows('select * from course_tutor')).toEqual(['1 2']);
  });

  test("an embeddable's relations are loaded by path, and are replaced with it", async () => {
    const { tx, rows } = await school();
    await tx(async (em) => {
      const course = await em.find('Course', 1);
      expect(em.isLoaded(course, 'venue.warden')).toBe(false);
      expect((await em.load(course, 'venue.warden')).id).toBe(1n);
      course.venue = { room: 'hall', keys: new Set(['m']) };
    });
    expect(await rows('select room, warden_id from course')).toEqual(['hall null']);
    expect((await tx((em) => em.find('Course', 1, { load: ['venue.keys'] }))).venue.keys).toEqual(new Set(['m']));
  });

  test('a new embeddable drops the relations that it leaves out, but a spread keeps those that were not loaded', async () => {
    const { tx } = await school();
    const load = ['venue.keys', 'venue.warden'];
    const replace = async (options, make) => {
      await tx(async (em) => {
        const course = await em.find('Course', 1, options);
        course.venue = make(course.venue);
      });
      return (await tx((em) => em.find('Course', 1, { load }))).venue;
    };
    expect(await replace({}, (venue) => ({ ...venue }))).toMatchObject({ keys: new Set(['k']), warden: { id: 1n } });
    expect(await replace({ load }, () => ({}))).toEqual({ room: null, keys: new Set(), warden: null });
  });

  test('where both sides of a many-to-many are maps, each writes its own keys', async () => {
    const { tx } = await start(
      javaUnit(`
        @Entity class Ship { @Id long id; @ManyToMany Map<String, Port> calls; }
        @Entity class Port { @Id long id; @ManyToMany(mappedBy = "calls") Map<Integer, Ship> berths; }`),
    );
    await tx((em) => {
      const [ship, port] = [em.create('Ship', { id: 1 }), em.create('Port', { id: 2 })];
      ship.calls.set('home', port);
      port.berths.set(7, ship);
      for (const each of [port, ship]) em.persist(each);
    });
    const { calls } = await tx((em) => em.find('Ship', 1, { load: ['calls.berths'] }));
    expect([...calls.get('home').berths.keys()]).toEqual([7]);
  });

  test('a constant of a join is written with the key, and stays when that is cleared', async () => {
    const { tx, rows } = await start(
      javaUnit(`
        @Entity class Boat { @Id long id; }
        @Entity class Review { @Id long id; @ManyToOne(cascade = CascadeType.PERSIST) @JoinColumns({
          @JoinColumn(name = "SUBJECT", referencedColumnName = "id"),
          @JoinColumn(name = "KIND", referencedColumnName = "'boat'")}) Boat boat; }`),
    );
    await tx((em) => em.persist(em.create('Review', { id: 1, boat: em.create('Boat', { id: 2 }) })));
    expect(await rows('select kind, subject from review')).toEqual(['boat 2']);
    await tx(async (em) => Object.assign(await em.find('Review', 1), { boat: null }));
    expect(await rows('select kind, subject from review')).toEqual(['boat null']);
  });

  test('a secondary row that is missing reads as null, and is inserted when it is needed', async () => {
    const { tx, rows, database } = await start(unit);
    await database.query('insert into card (id) values (1)');
    await tx(async (em) => {
      const card = await em.find('Card', 1);
      expect(card.back).toBeNull();
      card.back = 'blue';
      await em.flush();
      card.back = 'red';
    });
    expect(await rows('select back from card_back')).toEqual(['red']);
  });
});
