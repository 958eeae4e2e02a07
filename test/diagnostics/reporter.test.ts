import { describe, expect, it } from 'vitest';
import { formatDiagnostic } from '../../src/diagnostics/format.js';
import { Reporter } from '../../src/diagnostics/reporter.js';
import { maskSecrets } from '../../src/diagnostics/secrets.js';
import { didYouMean } from '../../src/diagnostics/suggest.js';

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
    'postgres://kim:hunter2@127.0.0.1/shop',
    'postgres://kim:a@hunter2@127.0.0.1/shop',
    'jdbc:sqlserver://127.0.0.1;user=sa;password={a;hunter2}',
    'jdbc:oracle:thin:kim/hunter2@127.0.0.1:1521/shop',
  ])('is masked in %s', (text) => {
    expect(maskSecrets(text)).not.toContain('hunter2');
    expect(maskSecrets(text).split('\n')).toHaveLength(text.split('\n').length);
  });

  it.each(['select u from User u where u.password = :password', 'UPDATE users SET password = $1', 'where u.pwd = ?1'])(
    'is not seen in the query %s',
    (query) => expect(maskSecrets(query)).toBe(query),
  );
});
