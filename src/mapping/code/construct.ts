import type { MethodBody } from '../../java/code/instructions.js';
import type { Machine } from '../../java/code/machine.js';
import type { ObjectTerm } from '../../java/code/terms.js';
import type { JavaType } from '../../java/shapes.js';
import { erasedName } from '../../java/types.js';

export function constructorsOf({ linker }: Machine, className: string): MethodBody[] {
  return linker.methodsOf(className).filter(({ name, added }) => name === '<init>' && !added);
}

/** `new X()`. For a class that has no such constructor, OpenJPA adds one that only calls its superclass's. */
export function construct(machine: Machine, className: string): ObjectTerm {
  const object = machine.newObject(className);
  const seen = new Set<string>();
  for (let name: string | undefined = className; name !== undefined && !seen.has(name); ) {
    seen.add(name);
    const bare: MethodBody | undefined = constructorsOf(machine, name).find(
      ({ parameters }) => parameters.length === 0,
    );
    if (bare) machine.run(bare, [object]);
    const superclass: JavaType | undefined = bare ? undefined : machine.linker.shape(name)?.superclass;
    name = superclass && erasedName(superclass);
  }
  return object;
}
