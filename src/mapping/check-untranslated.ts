import type { Repository } from '../model/index.js';
import type { Reporter } from '../support/diagnostics/reporter.js';
import type { Handlers } from '../values/handlers.js';
import { unservedCode } from '../values/twins.js';
import { attributeLabel } from './resolve/names.js';

/** Reports the initializers and accessors that Node goes on without. */
export function checkUntranslated(repository: Repository, handlers: Handlers, reporter: Reporter): void {
  for (const { kind, name, attribute = '', reason, origin, takesTwin } of unservedCode(repository, handlers)) {
    const label = attributeLabel(name.replace(/(\.new)?\.[^.]*$/, ''), attribute);
    if (kind === 'initializer') {
      reporter.warning(
        'untranslated-initializer',
        origin,
        `The initializer of ${label} is not translated: ${reason}. A new object starts without that value.`,
        `Give the value to \`em.create\`, or a twin that returns it in \`handlers\` (--handlers) under "${name}". 'waived' there ends this warning.`,
      );
      continue;
    }
    const twin = takesTwin
      ? 'Give a twin from the value that is set to the value that is kept'
      : "Set the value that Java would store, and put 'waived'";
    reporter.warning(
      'untranslated-accessor',
      origin,
      `The accessors of ${label} are not translated: ${reason}. The value is stored as it is given.`,
      `${twin} in \`handlers\` (--handlers) under "${name}".`,
    );
  }
}

/** Why a callback or a conversion was not translated, as a sentence; nothing for code that never is. */
export function whyUntranslated({ javaCode }: Repository, name: string): string {
  const found = javaCode?.untranslated.find((each) => each.name === name);
  return found ? ` ${name} is not translated: ${found.reason}.` : '';
}
