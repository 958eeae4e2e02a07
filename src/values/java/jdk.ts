import type { TimeZone } from '../time-zone.js';
import { ARITHMETIC } from './arithmetic.js';
import { DATES } from './dates.js';
import { DECIMALS } from './decimals.js';
import { NUMBERS } from './numbers.js';
import { STRINGS } from './strings.js';
import { fail } from './table.js';
import { TIME } from './time.js';

/** A method or a constant of the JDK. Types have their binary names. */
export interface JdkDeclaration {
  /** As a step names it: `String.substring(int,int)`. */
  readonly op: string;
  readonly owner: string;
  readonly name: string;
  /** Left out for a constant. */
  readonly parameters?: readonly string[];
  readonly returns: string;
  readonly static: boolean;
  readonly live: boolean;
}

export interface JdkMethod extends JdkDeclaration {
  run(args: readonly unknown[], zone: TimeZone | undefined): unknown;
}

const PACKAGES = {
  'java.lang':
    'Object String StringBuilder StringBuffer System Math Enum Boolean Character Byte Short Integer Long Float Double',
  'java.math': 'BigDecimal BigInteger RoundingMode',
  'java.util': 'Date Calendar GregorianCalendar UUID Locale Objects Arrays Collections Collection List Set Map',
  'java.util.concurrent': 'TimeUnit',
  'java.sql': 'Time Timestamp',
  'java.time': 'Instant LocalDate LocalTime LocalDateTime OffsetDateTime ZonedDateTime Duration ZoneId ZoneOffset',
  'java.time.temporal': 'ChronoUnit',
};
const BINARY_NAMES = new Map([
  ['SqlDate', 'java.sql.Date'],
  ...Object.entries(PACKAGES).flatMap(([name, types]) =>
    types.split(' ').map((type) => [type, `${name}.${type}`] as const),
  ),
]);

const binaryName = (type: string) => type.replace('?', '').replace(/^[\w.]+/, (name) => BINARY_NAMES.get(name) ?? name);

/** Reads a key of a `MethodTable`. */
export function parseDeclaration(text: string): JdkDeclaration {
  const [member = '', returns = '', ...flags] = text.split(' ').reverse();
  const [, owner = '', name = '', list] = /^(.+)\.([^.(]+)(?:\((.*)\))?$/.exec(member) ?? [];
  return {
    op: member.replaceAll('?', ''),
    owner: binaryName(owner),
    name,
    parameters: list?.split(',').filter(Boolean).map(binaryName),
    returns: binaryName(returns),
    static: flags.includes('static'),
    live: flags.includes('live'),
  };
}

function method([text, body]: [string, (...args: never[]) => unknown]): [string, JdkMethod] {
  const declaration = parseDeclaration(text);
  const written = /\((.*)\)$/.exec(text)?.[1]?.split(',') ?? [];
  const takesNull = [...(declaration.static ? [] : ['']), ...written].map((type) => type.endsWith('?'));
  const call = body as (...args: unknown[]) => unknown;
  const run: JdkMethod['run'] = (args, zone) => {
    if (args.some((value, index) => value === null && !takesNull[index])) fail('NullPointerException');
    const result = declaration.live ? call(...args, zone) : call(...args);
    return typeof result === 'boolean' ? Number(result) : result;
  };
  return [declaration.op, { ...declaration, run }];
}

/** All of the JDK that translated code can call, by `op`. */
export const JDK: ReadonlyMap<string, JdkMethod> = new Map(
  [ARITHMETIC, NUMBERS, STRINGS, DECIMALS, TIME, DATES].flatMap((table) => Object.entries(table).map(method)),
);
