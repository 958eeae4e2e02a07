import type { GeneratedValueDeclaration, GeneratorDeclaration } from '../../../declarations/index.js';
import type { ResolveContext } from '../context.js';
import { someOf } from '../names.js';
import { judge } from './doubt.js';

const BUILT_IN = ['system', 'uuid-string', 'uuid-hex', 'uuid-type4-string', 'uuid-type4-hex'];

/** A function that reports a generated value whose generator is unknown, and gives it back without that name. */
export function generatorCheck(generators: readonly GeneratorDeclaration[], context: ResolveContext) {
  const { classes, classPath, contents, suggest, reporter } = context;
  const declared = generators.map(({ name }) => name);
  const known = new Set([...declared, ...BUILT_IN]);
  const allRead =
    [...classes.all()].every(({ shape, complete }) => shape || complete) &&
    [...contents.listed.keys()].every((name) => classes.known(name) ?? classPath.find(name));
  const advice = declared.length
    ? `The unit declares ${someOf(declared)}.`
    : 'Declare a sequence or table generator of that name.';

  return (generated: GeneratedValueDeclaration | undefined) => {
    const name = generated?.generator;
    if (!generated || !name || known.has(name)) return generated;
    const { severity, suggestion } = judge(
      name,
      suggest(name, () => known),
      allRead,
      advice,
    );
    const doubt = severity === 'error' ? '' : ' An annotation on a class that no path supplies may declare it.';
    const message = `There is no generator named "${name}".${doubt}`;
    reporter.report(severity, 'unknown-generator', generated.origin, message, suggestion);
    return { ...generated, generator: undefined };
  };
}
