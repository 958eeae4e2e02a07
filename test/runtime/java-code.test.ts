import { describe, expect, test } from 'vitest';
import { JavaExceptionError, unfinishedTwin } from '../../src/index.js';
import { failure, javaUnit, start } from './support.js';

describe('a new object', () => {
  const unit = javaUnit(`
    @Embeddable class Place { String country = "BE"; String city; }
    @Entity class Ticket {
      enum Stage { OPEN, CLOSED }
      @Id String id = UUID.randomUUID().toString();
      boolean visible = true; int attempts = 3; Boolean flagged = Boolean.FALSE;
      @Enumerated(EnumType.STRING) Stage stage = Stage.OPEN;
      String host = Hosts.local();
      @Embedded Place place;
      @ElementCollection List<String> tags = new ArrayList<>(Arrays.asList("new"));
    }`);
  const ROW = 'select visible, attempts, flagged, stage, host, country from ticket';

  test('starts as in Java, with values of its own, and what the caller gives wins', async () => {
    const { save, rows } = await start(unit);
    const [first, second] = await save(
      ['Ticket'],
      ['Ticket', { attempts: 9, flagged: null, place: { city: 'Ghent' } }],
    );
    expect(await rows(`${ROW} order by attempts`)).toEqual(['true 3 false OPEN null null', 'true 9 null OPEN null BE']);
    expect([first.id === second.id, first.tags === second.tags, first.tags]).toEqual([false, false, ['new']]);
  });

  test('gets its starting value back for undefined, and in an embeddable that is assigned', async () => {
    const { tx, rows } = await start(unit);
    await tx((em) => em.persist(Object.assign(em.create('Ticket'), { attempts: undefined, place: { city: 'Ghent' } })));
    expect(await rows(ROW)).toEqual(['true 3 false OPEN null BE']);
  });

  test("of the user's class gets those that the class leaves undefined", async () => {
    class Ticket {
      attempts = 1;
    }
    const { tx, rows } = await start(unit, { classes: { Ticket } });
    await tx((em) => em.persist(new Ticket()));
    expect(await rows(ROW)).toEqual(['true 1 false OPEN null null']);
  });

  test('is warned of at boot for an initializer that is left, until a twin serves. A twin also wins', async () => {
    const warnings = [];
    const onWarning = (message) => warnings.push(message);
    await start(unit, { onWarning });
    const { save, rows } = await start(unit, {
      onWarning,
      handlers: { 'lab.Ticket.new.host': () => 'node', 'lab.Ticket.new': { attempts: () => 5 } },
    });
    expect(warnings).toEqual([expect.stringContaining('lab.Ticket.new.host')]);
    await save(['Ticket']);
    expect(await rows(ROW)).toEqual(['true 5 false OPEN node null']);
  });

  test('is refused by an unfinished stub, unless the value is given', async () => {
    const { save } = await start(unit, {
      handlers: { 'lab.Ticket.new.host': () => unfinishedTwin('lab.Ticket.new.host') },
    });
    await expect(save(['Ticket'])).rejects.toMatchObject(failure('missing-twin', /lab\.Ticket\.new\.host/));
    expect((await save(['Ticket', { host: 'given' }]))[0].host).toBe('given');
  });
});

describe('a translated callback', () => {
  const unit = javaUnit(`
    @Embeddable class Trail { int writes = 10; String last; }
    @Entity class Memo {
      @Id long id; String body; @Embedded Trail trail;
      @PrePersist @PreUpdate void check() {
        if (body == null) throw new IllegalStateException("A memo needs a body");
        if (body.startsWith("!")) throw new IllegalArgumentException("Not " + body);
        if (trail == null) { Trail made = new Trail(); trail = made; made.last = "made"; }
        trail.writes++;
      }
    }`);

  test('runs with no twin, and gives way to a twin or a waiver', async () => {
    const { tx, save, rows, factory } = await start(unit);
    await save(['Memo', { id: 1, body: 'a' }]);
    await tx(async (em) => Object.assign(await em.find('Memo', 1), { body: 'b' }));
    expect([await rows('select writes, last from memo'), factory.missingTwins]).toEqual([['12 made'], []]);
    for (const twin of ['waived', () => {}]) {
      const other = await start(unit, { handlers: { 'lab.Memo.check': twin } });
      expect((await other.save(['Memo', { id: 1 }]))[0].trail).toBe(null);
    }
  });

  test('throws a typed error that quotes no value, and fails the transaction even if it is caught', async () => {
    const { tx, save, rows } = await start(unit);
    await expect(save(['Memo'])).rejects.toThrow(
      'lab.Memo.check threw java.lang.IllegalStateException: A memo needs a body',
    );
    const error = await save(['Memo', { body: '!secret' }]).catch((thrown) => thrown);
    expect([error instanceof JavaExceptionError, error.code, error.javaClass, error.javaMessage]).toEqual([
      true,
      'java-exception',
      'java.lang.IllegalArgumentException',
      'Not !secret',
    ]);
    expect(error.message).not.toContain('secret');
    const catching = tx((em) => {
      em.persist(em.create('Memo', { id: 1, body: 'fine' }));
      expect(() => em.persist(em.create('Memo', { id: 2 }))).toThrow(JavaExceptionError);
    });
    await expect(catching).rejects.toMatchObject({ code: 'transaction-aborted' });
    expect(await rows('select id from memo')).toEqual([]);
  });
});

describe('a translated converter', () => {
  const unit = javaUnit(`
    class YesNo implements AttributeConverter<Boolean, String> {
      public String convertToDatabaseColumn(Boolean flag) { return Boolean.TRUE.equals(flag) ? "Y" : "N"; }
      public Boolean convertToEntityAttribute(String text) { return "Y".equals(text); }
    }
    class Csv implements AttributeConverter<List<String>, String> {
      public String convertToDatabaseColumn(List<String> items) { return items == null ? null : String.join(",", items); }
      public List<String> convertToEntityAttribute(String text) {
        return text == null || text.isEmpty() ? new ArrayList<>() : new ArrayList<>(Arrays.asList(text.split(",")));
      }
    }
    @Entity class Post {
      @Id long id; @Convert(converter = YesNo.class) boolean shown = true; @Convert(converter = Csv.class) List<String> topics;
    }`);

  test('converts what is written, read and asked for', async () => {
    const { tx, save, rows } = await start(unit);
    await save(['Post', { id: 1, topics: ['a', 'b'] }], ['Post', { id: 2, shown: false }]);
    expect(await rows('select shown, topics from post order by id')).toEqual(['Y a,b', 'N null']);
    const found = await tx((em) =>
      em.createQuery('select p from Post p where p.shown = :shown').setParameter('shown', true).getResultList(),
    );
    expect(found.map(({ id, shown, topics }) => [id, shown, topics])).toEqual([[1n, true, ['a', 'b']]]);
    await expect(save(['Post', { id: 3, shown: 'yes' }])).rejects.toMatchObject(
      failure('invalid-value', /Post\.shown/),
    );
  });
});

test('a value that a twin converts is not started in the form of a translation', async () => {
  const classes = `
    class Money { long cents; Money(long cents) { this.cents = cents; } long cents() { return cents; } }
    @Entity class Bill { @Id long id; @Persistent @Externalizer("cents") Money total = new Money(5); }`;
  const { save, rows } = await start(javaUnit(classes));
  expect([(await save(['Bill']))[0].total, await rows('select total from bill')]).toEqual([{ cents: 5n }, ['5']]);
  const twinned = await javaUnit(classes, { handlers: { 'lab.Money.cents': (money) => money.inCents() } })();
  expect(twinned.diagnostics).toMatchObject([{ code: 'untranslated-initializer' }]);
});

test('a getter that makes its value of another field is named with that field', async () => {
  const unit = javaUnit(`@Entity class Word {
    private long id; private String text;
    @Id public long getId() { return id; } public void setId(long id) { this.id = id; }
    public String getText() { return text; } public void setText(String text) { this.text = text; }
    public String getKey() { return text.toUpperCase(); } public void setKey(String key) {}
  }`);
  expect((await unit()).diagnostics).toMatchObject([
    { code: 'untranslated-accessor', message: expect.stringMatching(/Word\.key.*another field, lab\.Word\.text/) },
  ]);
});

describe('accessors that change a value', () => {
  const unit = javaUnit(`
    @Entity class Member {
      private long id; private String mail, nick, code;
      @Id public long getId() { return id; }
      public void setId(long id) { this.id = id; }
      public String getEmail() { return mail; }
      public void setEmail(String email) { mail = email == null ? null : email.trim().toLowerCase(); }
      public String getNick() { return nick == null ? "anonymous" : nick; }
      public void setNick(String nick) { this.nick = nick; }
      public String getCode() { return code; }
      public void setCode(String code) { this.code = Codes.normal(code); }
      @PrePersist void name() { if (nick == null && mail != null) nick = mail.substring(0, mail.indexOf('@')); }
    }`);

  test('run at an assignment, and a callback sees the fields behind them', async () => {
    const { save, rows } = await start(unit, { handlers: { 'lab.Member.setCode': (code) => code.toUpperCase() } });
    const [member] = await save(['Member', { id: 1, email: ' Ann@Example.org', code: 'x' }], ['Member', { id: 2 }]);
    expect(await rows('select email, nick, code from member order by id')).toEqual([
      'ann@example.org ann X',
      'null anonymous null',
    ]);
    expect(JSON.parse(JSON.stringify(member))).toMatchObject({ email: 'ann@example.org', nick: 'ann' });
  });

  test('run when a row is read, which is no change to write', async () => {
    const { tx, rows, database } = await start(unit);
    await database.query("insert into member (id, email) values (1, 'OLD@X')");
    expect(await tx(async (em) => ({ ...(await em.find('Member', 1)) }))).toMatchObject({
      email: 'old@x',
      nick: 'anonymous',
    });
    expect(await rows('select email, nick from member')).toEqual(['OLD@X null']);
  });

  test('are named with the call that stops them', async () => {
    expect((await unit()).diagnostics).toMatchObject([
      { code: 'untranslated-accessor', message: expect.stringMatching(/Member\.code.*lab\.Codes\.normal/) },
    ]);
  });
});
