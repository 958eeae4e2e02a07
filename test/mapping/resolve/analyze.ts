import { analyzeMappings } from '../../../src/mapping/load.js';
import { folderWith } from '../../support/files.js';
import { javaFiles, ormXml } from './application.js';

/** Analyzes an application in the package `app`, made of Java types, the body of a mapping file, and other files. */
export async function analyze({ java = '', orm = undefined, head = '', files = {}, named = [], ...options }) {
  const folder = folderWith({
    ...javaFiles(java),
    ...(orm !== undefined && { 'META-INF/orm.xml': ormXml(orm, { head }) }),
    ...files,
  });
  const analysis = await analyzeMappings({ paths: [folder, ...named.map((path) => `${folder}/${path}`)], ...options });
  const { diagnostics, unit, repository } = analysis;
  const resolved = (name: string) => unit.classes.find(({ className }) => className === `app.${name}`);
  return {
    ...analysis,
    resolved,
    /** Each finding as `severity code`. */
    findings: diagnostics.map(({ severity, code }) => `${severity} ${code}`),
    errors: diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code),
    finding: (code: string) => diagnostics.find((diagnostic) => diagnostic.code === code),
    entities: repository?.entities.map(({ name }) => name).sort(),
    /** `A.total` */
    attribute(label: string) {
      const [className, name] = label.split('.');
      const { boundAttributes, attributes } = resolved(className);
      return [...boundAttributes, ...attributes].find((attribute) => attribute.name === name);
    },
  };
}
