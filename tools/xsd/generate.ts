// Writes xsd/ from the grammars: npx tsx tools/xsd/generate.ts
import { writeFileSync } from 'node:fs';
import { packagePath } from '../../src/support/package-path.js';
import { renderSchemas } from './render.js';

for (const [file, text] of renderSchemas()) writeFileSync(packagePath(`xsd/${file}`), text);
