import { openjpaVersion } from '../../src/conformance/jvm/index.js';
import type { Release } from '../../src/model/index.js';
import type { Handlers } from '../../src/values/handlers.js';

/** Released code whose mappings nobody here wrote. Coordinates are resolved without their own dependencies. */
export interface Subject {
  readonly name: string;
  /** The first holds the entities; the others hold their superclasses, enums and the like. Both sides get all. */
  readonly jars: readonly string[];
  /** What only the JVM needs, to load those classes. */
  readonly libraries: readonly string[];
  /** Classes that are wrong on purpose, for whose sake OpenJPA would refuse their whole package. */
  readonly omit?: readonly string[];
  /** The twins that a user would give for its value handlers, whose columns only their Java code tells. */
  readonly handlers?: Handlers;
  /** `packages`: a unit for each package and each mapping file. `whole`: one with every managed class. Else its own. */
  readonly units: 'packages' | 'whole' | { readonly unit: string };
}

const SLF4J = 'org.slf4j:slf4j-api:1.7.36';
const GUAVA = 'com.google.guava:guava:31.1-jre';

const JAVAX_APPLICATIONS: readonly Subject[] = [
  {
    name: 'oozie',
    jars: ['org.apache.oozie:oozie-core:5.2.1', 'org.apache.oozie:oozie-client:5.2.1'],
    libraries: [
      'org.apache.hadoop:hadoop-common:2.6.0',
      'com.googlecode.json-simple:json-simple:1.1',
      GUAVA,
      'commons-logging:commons-logging:1.2',
      'log4j:log4j:1.2.17',
      'org.jdom:jdom:1.1',
    ],
    units: { unit: 'oozie-postgresql' },
  },
  {
    name: 'james',
    jars: ['org.apache.james:james-server-data-jpa:3.8.1'],
    libraries: [
      'org.apache.james:james-core:3.8.1',
      'org.apache.james:james-server-data-api:3.8.1',
      'org.apache.james:james-server-mailrepository-api:3.8.1',
      GUAVA,
      SLF4J,
    ],
    units: 'whole',
  },
  {
    name: 'james-mailbox',
    jars: ['org.apache.james:apache-james-mailbox-jpa:3.8.1'],
    libraries: [
      'org.apache.james:james-core:3.8.1',
      'org.apache.james:apache-james-mailbox-api:3.8.1',
      'org.apache.james:apache-james-mailbox-store:3.8.1',
      'com.sun.mail:jakarta.mail:1.6.7',
      GUAVA,
      SLF4J,
    ],
    units: 'whole',
  },
  {
    name: 'ode',
    jars: [
      'org.apache.ode:ode-dao-jpa:1.3.7',
      'org.apache.ode:ode-bpel-dao:1.3.7',
      'org.apache.ode:ode-bpel-api:1.3.7',
    ],
    libraries: ['org.apache.ode:ode-utils:1.3.7', SLF4J],
    units: { unit: 'ode-dao' },
  },
  {
    name: 'juddi',
    jars: ['org.apache.juddi:juddi-core-openjpa:3.2.1'],
    libraries: ['org.apache.juddi:uddi-ws:3.2.1', 'commons-logging:commons-logging:1.2'],
    units: 'whole',
  },
  {
    name: 'openmeetings',
    jars: ['org.apache.openmeetings:openmeetings-db:5.1.0'],
    libraries: ['org.apache.openmeetings:openmeetings-util:5.1.0', 'com.github.openjson:openjson:1.0.12', SLF4J],
    units: 'whole',
  },
];

const JAKARTA_APPLICATIONS: readonly Subject[] = [
  {
    name: 'batchee',
    jars: ['org.apache.batchee:batchee-jbatch:2.0.0', 'jakarta.batch:jakarta.batch-api:2.1.1'],
    libraries: [],
    units: 'whole',
  },
];

const TEST_HANDLERS: Handlers = {
  'org.apache.openjpa.persistence.jdbc.annotations.PointHandler': {
    columns: [
      { name: 'XPOINT', type: 'int' },
      { name: 'YPOINT', type: 'int' },
    ],
    toColumns: (point) => [point?.x, point?.y],
    fromColumns: ([x, y]: (number | null)[]) => (x === null || y === null ? null : { x, y }),
  },
  'org.apache.openjpa.persistence.strategy.value.ValueStrategyHandler': 'waived',
};

export function subjectsFor(release: Release): Subject[] {
  // The test entities of the later releases use JPA 2, which 1.2 does not know.
  if (release === '1.2') return [...JAVAX_APPLICATIONS];
  const tests: Subject = {
    name: 'openjpa-tests',
    jars: [`org.apache.openjpa:openjpa-persistence-jdbc:${openjpaVersion(release)}:tests`],
    libraries: ['junit:junit:4.13.2', 'jakarta-regexp:jakarta-regexp:1.4'],
    omit: [
      'TestBadVersionField$Data',
      'MappedSuper',
      'Dependent5a',
      'UnenhancedMixedAccess',
      'ObOcEntity',
      'BadVersionFieldEntity',
      'RecordsPerYear',
    ],
    handlers: TEST_HANDLERS,
    units: 'packages',
  };
  return [tests, ...(release === '4.1' ? JAKARTA_APPLICATIONS : JAVAX_APPLICATIONS)];
}
