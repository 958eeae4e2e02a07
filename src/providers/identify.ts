import { lineOf, nearestRelease } from './openjpa/releases.js';
import type { ProviderIdentity } from './provider.js';

/** The provider that an option names, or that the files show. With neither, it is OpenJPA, of no known release. */
export function identifyProvider({ openjpa }: { readonly openjpa?: string }): ProviderIdentity {
  if (openjpa === undefined) return { name: 'openjpa' };
  const version = String(openjpa).trim();
  return { name: 'openjpa', version, line: lineOf(version), openjpa: nearestRelease(version) };
}
