import type { Callback, Repository } from '../model/index.js';
import type { Location } from '../support/diagnostics/diagnostic.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import type { Handlers } from '../values/handlers.js';
import { missingTwins } from '../values/twins.js';
import { whyUntranslated } from './check-untranslated.js';
import { attributeLabel, someOf } from './resolve/names.js';

/** Reports the Java code that the mappings rely on and that has no JavaScript twin. */
export function checkTwins(repository: Repository, handlers: Handlers, reporter: Reporter): void {
  const missing = missingTwins(repository, handlers);
  reportCallbacks(
    missing.flatMap((each) => (each.kind === 'callback' ? [each.callback] : [])),
    repository,
    reporter,
  );
  for (const twin of missing) {
    // An unmapped value was reported when it was mapped.
    if (twin.kind === 'callback' || twin.kind === 'unmapped') continue;
    const use =
      twin.kind === 'generator'
        ? 'Ids come from'
        : `${attributeLabel(twin.attribute.declaredBy, twin.attribute.name)} is converted by`;
    reporter.warning(
      'missing-twin',
      twin.origin,
      `${use} ${twin.name}, which is Java code and does not run here. What needs it is refused.${whyUntranslated(repository, twin.name)}`,
      `Give its JavaScript twin in \`handlers\` (--handlers) under "${twin.name}"${PARTS[twin.kind]}.`,
    );
  }
}

const PARTS = {
  method: '',
  generator: '',
  converter: ', with convertToDatabaseColumn and convertToEntityAttribute',
  handler: ', with columns, toColumns and fromColumns',
};

/** One warning for each class with callbacks, however many entities it serves. */
function reportCallbacks(callbacks: readonly Callback[], repository: Repository, reporter: Reporter): void {
  const missing = new Map<string, { at: Location; listener: boolean; methods: Set<string> }>();
  for (const { className, method, listener, origin } of callbacks) {
    const entry = missing.get(className) ?? { at: origin, listener, methods: new Set() };
    missing.set(className, entry);
    entry.methods.add(method);
  }
  for (const [className, { at, listener, methods }] of missing) {
    reporter.warning(
      'missing-twin',
      at,
      `The ${listener ? 'listener' : 'lifecycle callbacks of'} ${className} (${someOf([...methods], 7)}) ` +
        `${listener ? 'is' : 'are'} Java code, which does not run here. A write that needs it is refused.` +
        [...methods].map((method) => whyUntranslated(repository, `${className}.${method}`)).join(''),
      `Give JavaScript twins in \`handlers\` (--handlers) under "${className}", or put 'waived' there.`,
    );
  }
}
