import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../../src/support/diagnostics/format.js';
import { Reporter } from '../../../src/support/diagnostics/reporter.js';
import { maskSecrets } from '../../../src/support/diagnostics/secrets.js';
import { didYouMean } from '../../../src/support/diagnostics/suggest.js';

describe('a diagnostic', () => {
  it('shows its place, the source line and what to do', () => {
    const reporter = new Reporter();
    reporter.source('orm.xml', '<a>\r\n\t<basic name="totl"/>');
    reporter.error(
      'unknown-field',
      { file: 'orm.xml', line: 2, column: 2 },
      'No field "totl".',
      didYouMean('totl', ['id', 'total']),
    );
    expect(reporter.diagnostics().map(formatDiagnostic)).toEqual([
      'orm.xml:2:2: error unknown-field: No field "totl".\n  2 |  <basic name="totl"/>\n    |  ^\n  help: Did you mean "total"?',
    ]);
  });

  it('keeps only the part of a long line around its column', () => {
    const reporter = new Reporter();
    reporter.source('a', `${'x'.repeat(9000)}HERE${'x'.repeat(9000)}`);
    reporter.error('e', { file: 'a', line: 1, column: 9001 }, 'Bad.');
    const [diagnostic] = reporter.diagnostics();
    const [, source, caret] = formatDiagnostic(diagnostic).split('\n');
    expect(diagnostic.sourceLine).toHaveLength(400);
    expect(caret.indexOf('^')).toBe(source.indexOf('HERE'));
  });

  it('prints no control character that a name holds', () => {
    const diagnostic = {
      severity: 'error',
      code: 'e',
      message: 'No "\u001b[2J".',
      file: 'a\u009b',
      line: 0,
      column: 0,
    };
    expect(formatDiagnostic(diagnostic)).toBe('a : error e: No " [2J".');
  });

  it('is kept once, in the order of the file', () => {
    const reporter = new Reporter();
    for (const line of [9, 2, 9]) reporter.warning('w', { file: 'a', line, column: 1 }, 'same');
    expect(reporter.diagnostics().map(({ line }) => line)).toEqual([2, 9]);
  });
});

describe('a password', () => {
  it.each([
    '<property name="javax.persistence.jdbc.password" value="hunter2"/>',
    "<p:property value='hunter2'\n name='openjpa.ConnectionPassword'/>",
    '<property name="openjpa.ConnectionProperties" value="Username=sa, Password=hunter2, MaxActive=5"/>',
    `<property name="openjpa.ConnectionProperties" value="Password='hunter2, really'"/>`,
    '<property name="openjpa.ConnectionProperties" value="Password=&quot;hunter2&quot;"/>',
    '<property name="hibernate.connection.password">hunter2</property>',
    '<property name="jdbc.password" vlaue="hunter2"/>',
    '<property nmae="jdbc.password" value="hunter2"/>',
    '<proprety name="jdbc.password" value="a>hunter2"/>',
    '<property value="secret.hunter2" name="jdbc.password"/>',
    '<!ENTITY dbPassword "hunter2">',
    'postgres://kim:hunter2@127.0.0.1/shop',
    'postgres://kim:a@hunter2@127.0.0.1/shop',
    'jdbc:sqlserver://127.0.0.1;user=sa;password={a;hunter2}',
    'jdbc:oracle:thin:kim/hunter2@127.0.0.1:1521/shop',
  ])('is masked in %s', (text) => {
    expect(maskSecrets(text)).not.toContain('hunter2');
    expect(maskSecrets(text).split('\n')).toHaveLength(text.split('\n').length);
  });

  it('leaves the name of its property, and a field called password, to be read', () => {
    expect(maskSecrets('<property name="db.password" value="x"/> <basic name="password" fetch="LAZY"/>')).toBe(
      '<property name="db.password" value="***"/> <basic name="password" fetch="LAZY"/>',
    );
  });

  it('is looked for in linear time, however many begin and never end', () => {
    expect(maskSecrets(' password=&quot; pwd={'.repeat(200_000))).toContain('pwd=***');
  });

  it.each(['select u from User u where u.password = :password', 'UPDATE users SET password = $1', 'where u.pwd = ?1'])(
    'is not seen in the query %s',
    (query) => expect(maskSecrets(query)).toBe(query),
  );
});
