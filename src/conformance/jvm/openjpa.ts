import type { Release } from '../../model/index.js';
import { nearestRelease } from '../../providers/openjpa/releases.js';
import { resolveJars } from './maven.js';

const JAVAX_JAXB = ['javax.xml.bind:jaxb-api:2.3.1', 'org.glassfish.jaxb:jaxb-runtime:2.3.9'];

/** The version that stands for each release, and what it needs that its own dependencies do not bring. */
const REFERENCES: Readonly<Record<Release, { readonly version: string; readonly extras: readonly string[] }>> = {
  '1.2': {
    version: '1.2.3',
    extras: [
      'commons-lang:commons-lang:2.6',
      'commons-collections:commons-collections:3.2.2',
      'commons-pool:commons-pool:1.6',
      'net.sourceforge.serp:serp:1.15.1',
      'org.apache.geronimo.specs:geronimo-jta_1.1_spec:1.1.1',
      'org.apache.geronimo.specs:geronimo-jpa_2.0_spec:1.1',
      ...JAVAX_JAXB,
    ],
  },
  '2.4': { version: '2.4.3', extras: JAVAX_JAXB },
  '3.2': { version: '3.2.2', extras: JAVAX_JAXB },
  '4.1': {
    version: '4.1.1',
    extras: [
      'jakarta.persistence:jakarta.persistence-api:3.1.0',
      'jakarta.transaction:jakarta.transaction-api:2.0.1',
      'jakarta.annotation:jakarta.annotation-api:2.1.1',
      // Its XML value handler has not moved to `jakarta`.
      ...JAVAX_JAXB,
    ],
  },
};

export const POSTGRES_JDBC = 'org.postgresql:postgresql:42.7.4';

/** The last version of each line that is no recorded release. */
const OTHER_LINES = new Map(
  ['2.0.1', '2.1.1', '2.2.2', '2.3.0', '3.0.0', '3.1.2', '4.0.1'].map((last) => [last.slice(0, 3), last]),
);

/** `2.4` gives `2.4.3`; a full version stands for itself. */
export function openjpaVersion(release: string): string {
  return /^\d+\.\d+\.\d/.test(release)
    ? release
    : (OTHER_LINES.get(release) ?? REFERENCES[nearestRelease(release)].version);
}

/** OpenJPA with its dependencies, the JPA API, JAXB and the PostgreSQL driver. 4.1 is `jakarta`; the others `javax`. */
export function openjpaClassPath(release: string): Promise<string[]> {
  const nearest = nearestRelease(release);
  const { extras } = REFERENCES[nearest];
  if (nearest === '1.2') return bundleWith(openjpaVersion(release), extras);
  return resolveJars([
    `org.apache.openjpa:openjpa-persistence-jdbc:${openjpaVersion(release)}`,
    ...extras,
    POSTGRES_JDBC,
  ]);
}

/** 1.x is taken as its one all-in jar, because not every mirror has its modules. */
async function bundleWith(version: string, extras: readonly string[]): Promise<string[]> {
  const bundle = await resolveJars([`org.apache.openjpa:openjpa:${version}`], { transitive: false });
  return [...bundle, ...(await resolveJars([...extras, POSTGRES_JDBC]))];
}
