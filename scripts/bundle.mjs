// Builds dist/. It is a bundle because Node takes longer to load the runtime as separate modules than to load pg.
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import MagicString from 'magic-string';
import { build } from 'rolldown';
import { notices } from './notices.mjs';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** With all that they import, these are what booting from a snapshot needs, the driver apart. */
const BOOT =
  /src[\\/](boot[\\/](factory|snapshot[\\/]read)|runtime[\\/]json|jpql[\\/]error|databases[\\/]driver[\\/]messages)\.ts$/;

/** Files of other packages that go into dist/ as they are. */
const COPIED = ['tree-sitter-java/tree-sitter-java.wasm'];

/**
 * On Node 20, each object that `{ ...a, b }` makes can get a hidden class of its own, which slows all code that reads it.
 * A literal that begins by naming the prototype that it would have anyway does not.
 */
function withSharedShapes(code) {
  const edited = new MagicString(code);
  const nodes = [this.parse(code)];
  for (const node of nodes) {
    const extendsCopy =
      node.type === 'ObjectExpression' && node.properties.length > 1 && node.properties[0].type === 'SpreadElement';
    if (extendsCopy) edited.appendLeft(node.start + 1, ' __proto__: Object.prototype,');
    for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) nodes.push(child);
  }
  return edited.hasChanged() ? { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) } : null;
}

rmSync(inPackage('dist'), { recursive: true, force: true });
await build({
  cwd: inPackage(''),
  input: { index: 'src/index.ts', 'cli/main': 'src/cli/main.ts' },
  platform: 'node',
  // The bundler's own helpers look like a package, and are not installed with ours.
  external: (id) => !id.startsWith('.') && !isAbsolute(id) && !id.includes('@oxc-project/runtime'),
  plugins: [{ name: 'shared-shapes', renderChunk: withSharedShapes }, notices(inPackage(''), COPIED)],
  output: {
    dir: 'dist',
    // src/support/package-path.ts finds the package two folders up, so its chunk must lie as deep.
    chunkFileNames: ({ name }) => (name === 'package-path' ? 'support/[name].js' : '[name]-[hash].js'),
    codeSplitting: {
      groups: [
        { name: 'runtime', test: BOOT },
        { name: 'package-path', test: /package-path\.ts$/ },
      ],
    },
    comments: false,
    // An error's name is that of its class.
    keepNames: true,
    // The maps hold the sources, since src/ is not shipped.
    sourcemap: true,
  },
});
for (const file of COPIED) {
  copyFileSync(createRequire(import.meta.url).resolve(file), inPackage(`dist/${basename(file)}`));
}
chmodSync(inPackage('dist/cli/main.js'), 0o755);
