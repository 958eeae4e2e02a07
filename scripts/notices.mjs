// Gathers the licences of the third-party code in dist/ from the installed packages.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const LICENCE_FILE = /licen[cs]e|copying|notice/i;

/** The package that a bundled module comes from and its path there, or nothing for a module of ours. */
function originOf(id, root) {
  const path = (id.startsWith('\0') ? id.slice(1) : relative(root, id)).replaceAll('\\', '/');
  if (path.startsWith('src/')) return undefined;
  // The bundler carries its helpers within itself, and names them by the package that they are published in.
  const [, name, file] =
    /^(rolldown)\/(.+)/.exec(path) ??
    /^(@oxc-project\+runtime)@[^/]+\/(.+)/.exec(path) ??
    /^node_modules\/((?:@[^/]+\/)?[^/]+)\/(?!.*node_modules\/)(.+)/.exec(path) ??
    [];
  if (!name) throw new Error(`${path} is bundled, and scripts/notices.mjs cannot tell whose it is.`);
  return { name: name.replace('+', '/'), file };
}

function noticeOf(name, files, root) {
  const folder = join(root, 'node_modules', name);
  const { version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const licences = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (licences.length === 0) throw new Error(`Code of ${name} is in dist/, and the package has no licence file.`);
  return [
    `${name} ${version} (${license})\nIncluded: ${files.sort().join(', ')}`,
    ...licences.sort().map((file) => `--- ${file} ---\n\n${readFileSync(join(folder, file), 'utf8').trim()}`),
  ].join('\n\n');
}

/** A plugin that writes the notices: for every bundled module that is not ours, and for the `copied` files. */
export function notices(root, copied) {
  return {
    name: 'notices',
    generateBundle(_, bundle) {
      const bundled = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
      const ids = new Set([...bundled, ...copied.map((file) => join(root, 'node_modules', file))]);
      const origins = [...ids].flatMap((id) => originOf(id, root) ?? []);
      const sections = [...new Set(origins.map(({ name }) => name))].sort().map((name) => {
        const files = origins.filter((origin) => origin.name === name).map(({ file }) => file);
        return noticeOf(name, files, root);
      });
      const heading = 'This folder holds code of the packages below, under their own licences.';
      const source = `${[heading, ...sections].join(`\n\n${'='.repeat(80)}\n`)}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
}
