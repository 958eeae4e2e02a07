import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { compileJava, resolveJars, runJava } from '../../src/conformance/jvm/index.js';
import { marshal } from '../../src/xml-column/marshal.js';
import { hasJava } from '../support/environment.js';
import { folderWith } from '../support/files.js';
import { bind, bindingsIn, here, options } from './bindings.js';
import { DOCUMENTS, SCHEMA_VALUES, VALUES, ZONE } from './cases.js';
import { sampleXmlValue } from './sample.js';

const API = { '2.3.9': 'javax', '4.0.5': 'jakarta' };
const valueCases = Object.entries({ ...VALUES, ...SCHEMA_VALUES });
const classNames = [...new Set(valueCases.map(([, [className]]) => className))];

function filesIn(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => /\.(java|index)$/.test(path));
}

/** The classes for one JAXB release: ours, and those that its xjc makes of the schemas. */
async function build(version: string) {
  const jars = await resolveJars(['runtime', 'xjc'].map((name) => `org.glassfish.jaxb:jaxb-${name}:${version}`));
  const ported = (folder: string) =>
    filesIn(folder).map((path) => [
      path,
      readFileSync(join(folder, path), 'utf8').replaceAll('javax.xml.bind', `${API[version]}.xml.bind`),
    ]);
  const out = folderWith(Object.fromEntries([...ported(here('app')), ...ported(here('recorder'))]));
  for (const name of ['address', 'catalog']) {
    const xjc = await runJava(jars, ['com.sun.tools.xjc.Driver', '-d', out, '-p', name, here(`schemas/${name}.xsd`)]);
    expect(xjc).toMatchObject({ status: 0 });
  }
  // OpenJPA's guide has users add this to the classes that they store.
  for (const name of ['Address', 'CANAddress', 'USAAddress']) {
    const path = join(out, `address/${name}.java`);
    const root = `@${API[version]}.xml.bind.annotation.XmlRootElement`;
    writeFileSync(path, readFileSync(path, 'utf8').replace(/^public class/m, `${root} $&`));
  }
  const sources = filesIn(out).flatMap((path) => (path.endsWith('.java') ? join(out, path) : []));
  await compileJava({ sources, classPath: jars, out, release: 11 });
  return [out, ...jars];
}

async function throughJaxb(classPath: string[], documents: string[][]) {
  const input = documents.map(([className, xml]) => `${className}\t${Buffer.from(xml).toString('base64')}\n`).join('');
  const run = await runJava(classPath, [`-Duser.timezone=${ZONE}`, 'Recorder'], { input });
  expect(run, run.stderr).toMatchObject({ status: 0 });
  return run.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

// `vitest run --update` with Java switched on records anew.
describe.skipIf(!hasJava).each(Object.keys(API))('JAXB %s', (version) => {
  let classPath: string[];
  beforeAll(async () => {
    classPath = await build(version);
  });

  it('does what is recorded', async () => {
    const cases = [
      ...valueCases.map(([name, [className, value]]) => [name, className, marshal(bind(className), value, options)]),
      ...Object.entries(DOCUMENTS).map(([name, document]) => [name, ...document]),
    ];
    const results = await throughJaxb(
      classPath,
      cases.map(([, ...document]) => document),
    );
    const recording = Object.fromEntries(cases.map(([name], index) => [name, results[index]]));
    await expect(`${JSON.stringify(recording, null, 2)}\n`).toMatchFileSnapshot(`recorded/jaxb-${version}.json`);
  });

  it('writes back every sample byte for byte, whether shaped by sources, schemas or class files', async () => {
    const compiled = await bindingsIn(classPath[0]);
    const documents = classNames
      .flatMap((className) => [bind(className), compiled.bind(className)])
      .flatMap((binding) =>
        Array.from({ length: 6 }, (_, seed) => [
          binding.className,
          marshal(binding, sampleXmlValue(binding, seed, options), options),
        ]),
      );
    const results = await throughJaxb(classPath, documents);
    for (const [index, [className, xml]] of documents.entries()) {
      expect(results[index].written, className).toBe(xml);
    }
  });
});
