// Suites that need more than Node switch on through these variables, and show as skipped without them.
const { env } = process;

/** A PostgreSQL server on which the tests may create and drop databases. */
export const postgresUrl = env.ORMXML_TEST_POSTGRES;
/** A JDK and Maven are installed, and Maven can resolve released jars. */
export const hasJava = Boolean(env.ORMXML_TEST_JAVA);
/** A folder with `corpus/` and `cases/`. */
export const sharedFolder = env.ORMXML_TEST_SHARED;
/** The path of a Chromium executable. */
export const browserPath = env.ORMXML_TEST_BROWSER;
/** npm can install packages, so the packed product can be tried outside the checkout. */
export const canInstall = Boolean(env.ORMXML_TEST_INSTALL);
/** The path of a PgBouncer executable. */
export const pgBouncerPath = env.ORMXML_TEST_PGBOUNCER;
export const oracleUrl = env.ORMXML_TEST_ORACLE;
export const sqlServerUrl = env.ORMXML_TEST_SQLSERVER;
