// What tsc leaves undone: the Java grammar is taken from its package, and the command is made executable.
import { chmodSync, copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const dist = (path) => new URL(`../dist/${path}`, import.meta.url);
const grammar = createRequire(import.meta.url).resolve('tree-sitter-java/tree-sitter-java.wasm');

copyFileSync(grammar, dist('tree-sitter-java.wasm'));
chmodSync(dist('cli/main.js'), 0o755);
