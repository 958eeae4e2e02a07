// Builds dist/index.d.ts: what src/index.ts exports and the types that those reach, in one file.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const inPackage = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

// Within the package, so that they are taken for ES modules and find Node's types.
const separate = inPackage('dist/declarations');
const entry = `${separate}/index.d.ts`;

function rollUp() {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: inPackage('package.json'),
    configObject: {
      projectFolder: inPackage(''),
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { extends: './tsconfig.json', include: [], files: [entry] } },
      dtsRollup: { enabled: true, untrimmedFilePath: inPackage('dist/index.d.ts') },
      newlineKind: 'lf',
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          // A type may be reachable without being exported, and none carries a release tag.
          'ae-forgotten-export': { logLevel: 'none' },
          'ae-missing-release-tag': { logLevel: 'none' },
          'ae-undocumented': { logLevel: 'none' },
        },
      },
    },
  });
  // `npm pack` prints the name of its file alone, so nothing but a fault is said here.
  const messageCallback = (message) => {
    message.handled = message.logLevel === 'info';
  };
  if (!Extractor.invoke(config, { messageCallback }).succeeded) throw new Error('The declarations were not rolled up.');
}

try {
  const tsc = [inPackage('node_modules/typescript/bin/tsc'), '-p', inPackage('tsconfig.build.json')];
  execFileSync(process.execPath, [...tsc, '--outDir', separate], { stdio: 'inherit' });
  rollUp();
} finally {
  rmSync(separate, { recursive: true, force: true });
}
