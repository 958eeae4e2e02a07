import { createHash } from 'node:crypto';
import { ruleFiles, type Rule as UnitRule } from '../../resolve/rules/cases.js';

export interface Rule extends UnitRule {
  /** PostgreSQL alone, unless it says otherwise. */
  readonly dialects?: readonly string[];
  /** Releases from which ormxml departs here, as docs/differences.md lists. */
  readonly except?: readonly string[];
}

export const EVERY_DIALECT = ['postgres', 'oracle', 'sqlserver', 'db2'];
export const RELEASES = ['2.4', '3.2', '4.1', '1.2'];

export const B = '@Entity class B { @Id long id; }';

const JPA_2 =
  /@(?:ElementCollection|CollectionTable|MapKey\w|OrderColumn|MapsId|Access|UniqueConstraint\(name)|orphanRemoval|joinTable|@Id @\w+ToOne|implicit =|version-numbers|\\"/;

/** OpenJPA 1.2 knows JPA 1.0 alone, and reads no mapping file of a later version. */
export function appliesTo(release: string, rule: Rule) {
  if (rule.except?.includes(release)) return false;
  return release !== '1.2' || !(rule.orm !== undefined || JPA_2.test(rule.java));
}

/** `@jdbc.Index` and `@openjpa.DataStoreId` stand for OpenJPA's own annotations, and `@xml.` for JAXB's. */
export function spelledOut(java: string) {
  return java
    .replace(/@xml\./g, '@javax.xml.bind.annotation.')
    .replace(/(?<![\w.])jdbc\./g, 'org.apache.openjpa.persistence.jdbc.')
    .replace(/@openjpa\./g, '@org.apache.openjpa.persistence.');
}

/** Each rule has a package of its own, and always the same: the order in which OpenJPA maps classes depends on it. */
export function filesOf(name: string, rule: Rule, release: string | undefined, unitFile?: string) {
  const pkg = `r${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
  const api = release === '4.1' ? 'jakarta' : 'javax';
  const unit = { ...rule, java: spelledOut(rule.java), ...(release === '1.2' && { version: '1.0' }) };
  return ruleFiles(unit, pkg, api, unitFile);
}
