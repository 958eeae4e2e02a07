import type { ProviderName } from '../model/index.js';
import { openjpaProvider } from './openjpa/provider.js';
import type { Provider, ProviderIdentity } from './provider.js';

const PROVIDERS: Readonly<Record<ProviderName, (identity: ProviderIdentity) => Provider>> = {
  openjpa: openjpaProvider,
};

export function providerFor(identity: ProviderIdentity): Provider {
  return PROVIDERS[identity.name](identity);
}
