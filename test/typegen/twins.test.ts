import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadMappings } from '../../src/mapping/load.js';
import { generateTypes } from '../../src/typegen/index.js';
import { ormxml } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { compilerErrors } from './project.js';

const SOURCE = `package lab; import java.util.*; import javax.persistence.*; import org.apache.openjpa.persistence.*;
  class Secret implements AttributeConverter<String, byte[]> {
    public byte[] convertToDatabaseColumn(String text) { return Vault.seal(text); }
    public String convertToEntityAttribute(byte[] data) { return Vault.open(data); }
  }
  @Entity class Account {
    @Id long id; int level = 2; String host = Hosts.local(); @ManyToOne Account parent;
    @Convert(converter = Secret.class) String pin;
    @Persistent @Externalizer("toString") @Factory("java.net.URI.create") java.net.URI home;
    @org.apache.openjpa.persistence.jdbc.Strategy("lab.PointHandler") @Persistent java.awt.Point spot;
    @PrePersist void audit() { Audit.log(id); }
    @PreUpdate void rise() { level++; }
  }`;

it('twins writes a stub that compiles for each twin that is missing, and does not overwrite it', async () => {
  const cwd = folderWith({
    'app/lab/Lab.java': SOURCE,
    'some.mjs': "export const handlers = { 'lab.Account.audit': 'waived' };",
  });
  const { stdout } = await ormxml(['twins', 'app', '--out', 'twins.ts', '--json'], { cwd });
  const stubs = [
    'java.net.URI.create',
    'java.net.URI.toString',
    'lab.Account.audit',
    'lab.Account.new.host',
    'lab.PointHandler',
    'lab.Secret',
  ];
  expect(JSON.parse(stdout).stubs).toEqual(stubs);
  const text = readFileSync(join(cwd, 'twins.ts'), 'utf8');
  expect(text).toContain('It is not translated: it calls lab.Audit.log, which no path supplies.');
  const use = `import type { DefaultedOf } from 'ormxml';
    import { is } from './is.js';
    import type { Mappings } from './entities.js';
    import { type Account, handlers } from './twins.js';
    is<(entity: Account) => void>()(handlers['lab.Account.audit']);
    is<() => string | null>()(handlers['lab.Account.new.host']);
    is<(value: string | null) => Uint8Array | null>()(handlers['lab.Secret'].convertToDatabaseColumn);
    is<'level'>()('level' as DefaultedOf<Mappings, 'Account'>);`;
  const entities = generateTypes(await loadMappings({ paths: [join(cwd, 'app')] }));
  expect(await compilerErrors({ 'twins.ts': text, 'entities.ts': entities, 'use.ts': use })).toBe('');

  expect((await ormxml(['twins', 'app', '--out', 'twins.ts'], { cwd })).status).toBe(2);
  const rest = await ormxml(['twins', 'app', '--handlers', 'some.mjs', '--json'], { cwd });
  expect(JSON.parse(rest.stdout).stubs).toEqual(stubs.filter((name) => name !== 'lab.Account.audit'));
});
