import type { MethodShape } from './shapes.js';
import { erasedName } from './types.js';

/** The JavaBeans rule: `Name` gives `name`, and `URL` stays. */
export function decapitalize(name: string): string {
  return /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

/** The property that a method reads, if it is a getter. */
export function propertyReadBy(method: MethodShape): string | undefined {
  const type = erasedName(method.type);
  if (method.static || method.parameters.length > 0 || type === 'void') return undefined;
  const name = (type === 'boolean' || type === 'java.lang.Boolean' ? /^(?:get|is)(.+)/ : /^get(.+)/).exec(
    method.name,
  )?.[1];
  return name && decapitalize(name);
}
