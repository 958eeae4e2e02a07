import { fileURLToPath } from 'node:url';
import { gatherInputs } from '../../src/input/gather.js';
import { openClassPath } from '../../src/java/class-path.js';
import { openXmlBinder } from '../../src/java/jaxb/binder.js';
import { wholeFile } from '../../src/support/diagnostics/diagnostic.js';
import { Reporter } from '../../src/support/diagnostics/reporter.js';
import { timeZoneNamed } from '../../src/values/time-zone.js';
import { ZONE } from './cases.js';

export const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
export const options = { timeZone: timeZoneNamed(ZONE) };

export async function bindingsIn(...paths: string[]) {
  const reporter = new Reporter();
  const inputs = await gatherInputs(paths, reporter);
  const classPath = await openClassPath(inputs, reporter);
  const binder = await openXmlBinder(classPath, inputs);
  const bind = (className: string) => binder(className, wholeFile('column'), reporter);
  return { bind, findings: () => reporter.diagnostics() };
}

export const { bind } = await bindingsIn(here('app'), here('schemas'));
