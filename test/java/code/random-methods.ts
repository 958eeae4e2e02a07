// Writes random Java methods within the translated subset. The calls come from the table itself, so each is tried.
import fc from 'fast-check';
import { JDK } from '../../../src/values/java/jdk.js';

export const PARAMETERS = [
  ['int', 'i'],
  ['long', 'l'],
  ['double', 'd'],
  ['float', 'f'],
  ['boolean', 'z'],
  ['char', 'c'],
  ['byte', 'b'],
  ['java.lang.String', 's'],
  ['java.lang.Integer', 'n'],
  ['lab.Kind', 'k'],
  ['java.math.BigDecimal', 'm'],
];

/** Each in Java, and as an entity would hold it. */
export const INPUTS: [string, unknown[]][] = [
  [
    '7, 9L, 2.5, 0.1f, true, \'a\', (byte) 3, "Ab c", 4, Kind.LOW, new java.math.BigDecimal("1.50")',
    [7, 9n, 2.5, 0.1, true, 'a', 3, 'Ab c', 4, 'LOW', '1.50'],
  ],
  [
    '0, 0L, -0.0, 0f, false, \'0\', (byte) 0, "", 0, Kind.ODD, java.math.BigDecimal.ZERO',
    [0, 0n, -0, 0, false, '0', 0, '', 0, 'ODD', '0'],
  ],
  [
    'Integer.MIN_VALUE, Long.MAX_VALUE, Double.NaN, 1e30f, true, \'\\u00df\', (byte) -128, " 12 ", 1000, Kind.HIGH, new java.math.BigDecimal("-12345.675")',
    [-(2 ** 31), 2n ** 63n - 1n, Number.NaN, 1e30, true, 'ß', -128, ' 12 ', 1000, 'HIGH', '-12345.675'],
  ],
  [
    "-1, -77L, -1e19, -2.5f, false, 'Z', (byte) 127, null, null, null, null",
    [-1, -77n, -1e19, -2.5, false, 'Z', 127, null, null, null, null],
  ],
  [
    '2, 1711846800000L, 1e-3, 3f, true, \' \', (byte) -1, "HIGH", -5, Kind.HIGH, new java.math.BigDecimal("0.125")',
    [2, 1711846800000n, 1e-3, 3, true, ' ', -1, 'HIGH', -5, 'HIGH', '0.125'],
  ],
];

export const KIND = `package lab;
public enum Kind {
  LOW("l", 1), HIGH("h", 20) { @Override public String toString() { return "high!"; } }, ODD(null, -3);
  static final int BASE = 40 + 2;
  static final java.math.BigDecimal RATE = new java.math.BigDecimal("0.21");
  final String code;
  private int weight;
  Kind(String code, int weight) { this.code = code; this.weight = weight * 2; }
  int weight() { return weight; }
  static Kind of(String code) {
    for (Kind each : values()) if (code.equals(each.code)) return each;
    return null;
  }
  static long twice(long a) { return a * 2; }
  static int twice(int a) { return a + a + 1; }
  static String twice(Object a) { return a + "|" + a; }
}`;

const WHOLE = ['int', 'long', 'char', 'byte', 'short'];
const NUMERIC = [...WHOLE, 'float', 'double'];
const S = 'java.lang.String';
const words = (text: string) => text.split(' ');
const quoted = (...texts: string[]) => texts.map((text) => JSON.stringify(text));
const constants = (type: string, names: string) => ({ [type]: words(names).map((name) => `${type}.${name}`) });

const LEAVES: Record<string, string[]> = {
  int: words('0 1 2 3 5 12 28 (-1) (-7) 31 59 100 2024 65536 Integer.MAX_VALUE Kind.BASE 0x80000000'),
  long: words('0L 1L 3L (-13L) 400L 86400L 1711846800000L 1729990800000L 9007199791611905L Long.MIN_VALUE'),
  double: words('0.0 0.5 (-2.5) 1e10 0.1 3.0 1e300'),
  float: words('0f 0.5f (-1.5f) 16777217f 0.1f'),
  boolean: words('true false'),
  char: words("'a' 'Z' '7' '\\t' '\\u00e9' '\\u0130' '\\u00a0'"),
  byte: ['(byte) 5', '(byte) 200', 'Byte.MAX_VALUE'],
  short: ['(short) 300', '(short) -2'],
  [S]: quoted('', 'a', 'a,b,,c,,', ' x\t', '42', '-1.250', '+7', '1e3', 'LOW', 'h', 'Straße İ ΟΔΟΣ', 'l', 'x$1'),
  'lab.Kind': words('Kind.LOW Kind.HIGH Kind.ODD'),
  'java.math.BigDecimal': [
    'Kind.RATE',
    ...quoted('1E+3', '2.50', '-0.005', '8', '1E-9').map((text) => `new java.math.BigDecimal(${text})`),
  ],
  'java.time.LocalDate': ['java.time.LocalDate.of(2024, 1, 31)', 'java.time.LocalDate.of(2024, 2, 29)'],
  'java.time.LocalTime': ['java.time.LocalTime.of(2, 30)', 'java.time.LocalTime.parse("23:59:58.120")'],
  'java.time.LocalDateTime': quoted('2024-03-31T02:30', '2024-10-27T02:30:15.5', '1969-12-31T23:59:59').map(
    (text) => `java.time.LocalDateTime.parse(${text})`,
  ),
  'java.time.Instant': ['java.time.Instant.ofEpochMilli(1729989000123L)', 'java.time.Instant.ofEpochMilli(-1500L)'],
  'java.time.ZoneId': ['java.time.ZoneId.systemDefault()', 'java.time.ZoneId.of("America/New_York")'],
  'java.util.Calendar': ['at(1711762200000L)', 'at(1729902600500L)', 'at(1706695200000L)'],
  'java.util.UUID': ['java.util.UUID.fromString("123E4567-e89b-12d3-a456-426614174000")'],
  ...constants('java.math.RoundingMode', 'UP DOWN CEILING FLOOR HALF_UP HALF_DOWN HALF_EVEN UNNECESSARY'),
  ...constants('java.time.temporal.ChronoUnit', 'MILLIS SECONDS HOURS DAYS WEEKS MONTHS'),
  ...constants('java.util.concurrent.TimeUnit', 'MILLISECONDS SECONDS DAYS'),
};

/** Arguments that must be of some form, by the method and their place. */
const FIXED: [RegExp, number, string[]][] = [
  [
    /^String\.(replaceAll|replaceFirst|matches|split)\(/,
    0,
    quoted(',', '\\s+', '[^a-z0-9]+', '(a|b),?', '^.', 'c?$', '\\d*', ''),
  ],
  [/^String\.replace(All|First)/, 1, quoted('', '-', '<$0>', '\\$')],
  [/^BigDecimal\.divide\(BigDecimal,int,int/, 2, words('0 3 4 6 7')],
  // For 0, Java 13 to 19 keep a negative scale, against the specification.
  [/^BigDecimal\.movePoint/, 0, words('1 2 (-1) 7')],
  [/^Calendar\.get\(/, 0, words('1 2 5 11 12 13 14')],
  [/^Calendar\.add/, 0, words('java.util.Calendar.YEAR 2 3 5 6 10 11 12 13 14')],
  [/^Calendar\.set\(/, 0, words('11 12 13 14')],
  [
    /^Calendar\.(add|set\()|^String\.repeat|^BigDecimal\.(setScale|movePoint)|^BigDecimal.*\((long|BigDecimal),int/,
    -1,
    words('0 1 2 3 (-1) 7'),
  ],
  [/^(LocalDate|SqlDate)\.(parse|valueOf)\(String/, 0, quoted('2024-02-29', '1999-12-31')],
  [/^LocalTime\.parse/, 0, quoted('10:15', '25:00', '00:00:01.5')],
  [/^LocalDateTime\.parse/, 0, quoted('2023-02-29T10:15', '2024-02-29T10:15:00')],
  [/^Instant\.parse/, 0, quoted('2024-02-29T10:15:00.5Z', 'soon')],
  [/^Timestamp\.valueOf\(String/, 0, quoted('2024-10-27 02:30:00.25')],
  [/^Locale\.new/, 0, quoted('NL', 'fr')],
  [/^Locale\.new/, 1, quoted('be', '')],
  [/^ZoneId\.of/, 0, quoted('UTC', 'Asia/Kolkata', '+02:00')],
  // Before Java 19, the JVM prints some fractions with a digit too many.
  [/^(Float|Double)\.toString\(.|^BigDecimal\.valueOf\(double/, 0, words('0.5f 100f 1e7f')],
  [
    /^(Local\w+|OffsetDateTime|Instant|Duration)\.(plus|minus|of[A-Z])\w*\(long|^(Sql)?Date\.new|^Time(stamp)?\.new|setTime\w*\(long/,
    0,
    words('0L 1L (-13L) 400L'),
  ],
  [/^GregorianCalendar\.new|^LocalDate(Time)?\.of\(int/, 0, words('1999 2024')],
];

/** The clock, chance, and what the declared type of a generated expression would make ambiguous. */
const LEFT_OUT =
  /\.now\(|randomUUID|currentTimeMillis|getInstance|(Date|Calendar)\.new\(\)|^(Float|Double)\.toString\(\)|\.isEqual|^String\[\]|^[a-z]|^Date\.(before|after|compareTo)|^Duration\.toSeconds|^LocalTime.ofInstant/;
export const CALLS = [...JDK.values()].filter(
  ({ op }) => !LEFT_OUT.test(op) || /^(LocalDate|Offset|Zoned)\w*\.isEqual|^Date\.(before|after|compareTo)/.test(op),
);

/** Turns a value into text that tells it from every other. */
function shown(type: string, value: string): string {
  if (/^(java\.lang\.)?(float|double)$/i.test(type)) return `exactly(${value})`;
  if (/(util|sql)\.(Date|Time|Timestamp)$/.test(type)) return `(${value}).getTime()`;
  if (type.endsWith('Calendar')) return `(${value}).getTimeInMillis()`;
  if (/(Zoned|Offset)DateTime/.test(type)) return `(${value}).toInstant() + " " + (${value}).toLocalDateTime()`;
  if (type.endsWith('Duration')) return `(${value}).toMillis()`;
  if (/Zone(Id|Offset)/.test(type)) return `java.time.Instant.EPOCH.atZone(${value}).toLocalDateTime()`;
  return type.endsWith('[]') ? `(${value}).length + (${value})[0]` : `(${value})`;
}

const HELPERS = `
  static String exactly(double x) { return x != x ? "NaN" : x > Double.MAX_VALUE ? "+" : x < -Double.MAX_VALUE ? "-" : (1 / x < 0) + new java.math.BigDecimal(x).toString(); }
  static java.util.Calendar at(long time) { java.util.Calendar made = new java.util.GregorianCalendar(2000, 0, 1); made.setTimeInMillis(time); return made; }`;

class MethodWriter {
  readonly #numbers: number[];
  #next = 0;
  #locals = 0;
  #variables: string[][] = [];

  constructor(
    seed: number,
    /** Java 17 has switch expressions, and methods that Java 8 lacks. */
    readonly isModern: boolean,
  ) {
    this.#numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 150_001 });
  }

  pick<T>(items: readonly T[]): T {
    return items[this.#numbers[this.#next++ % this.#numbers.length] % items.length];
  }

  call({ op, owner, name, parameters, static: isStatic, returns }, depth: number, receiver?: string): string {
    const fixed = (index: number, type: string) =>
      FIXED.find(([pattern, place]) => pattern.test(op) && (place === index || (place < 0 && type === 'int')))?.[2];
    const args = parameters?.map(
      (type, index) => `(${type}) ${fixed(index, type) ? this.pick(fixed(index, type)) : this.value(type, depth - 1)}`,
    );
    if (name === 'new') return `new ${returns}(${args})`;
    const target = isStatic ? owner : (receiver ?? `((${owner}) ${this.value(owner, depth - 1)})`);
    return `${target}.${name}${args ? `(${args})` : ''}`;
  }

  value(type: string, depth: number): string {
    const leaves = [
      ...(LEAVES[type] ?? []),
      ...this.#variables.filter(([own]) => own === type).flatMap(([, name]) => new Array(6).fill(name)),
    ];
    const box = /^java\.lang\.(?!String)(\w+)$/.exec(type)?.[1];
    const primitive = box && ({ Integer: 'int', Character: 'char' }[box] ?? box.toLowerCase());
    if (primitive && (leaves.length === 0 || depth > 0)) return `${type}.valueOf(${this.value(primitive, depth)})`;
    if (leaves.length > 0 && (depth <= 0 || this.pick([0, 1, 2, 3, 4]) === 0)) return `(${this.pick(leaves)})`;
    const calls = CALLS.filter(({ returns, op }) => returns === type && (this.isModern || !NEWER.test(op)));
    const plain = calls.filter(({ static: isStatic, parameters = [], owner }) =>
      [...parameters, ...(isStatic ? [] : [owner])].every((each) => LEAVES[each]),
    );
    const forms = [...this.#forms(type, (inner) => this.value(inner, depth - 1))];
    const pool = depth <= 0 && plain.length > 0 ? plain : calls;
    if (pool.length > 0 && (depth <= 0 || forms.length === 1 || this.pick([0, 1, 2]) === 0))
      return `(${this.call(this.pick(pool), depth)})`;
    return `(${this.pick(forms)()})`;
  }

  *#forms(type: string, of: (type: string) => string): Generator<() => string> {
    const any = (types: string[]) => of(this.pick(types));
    yield () => `${of('boolean')} ? ${of(type)} : ${of(type)}`;
    if (NUMERIC.includes(type)) {
      const operand = () => any([...NUMERIC, type, type, 'java.lang.Integer']);
      yield () => `(${type}) (${operand()} ${this.pick(words('+ - * / %'))} ${operand()})`;
      yield () => `(${type}) (${any(WHOLE)} ${this.pick(words('& | ^ << >> >>>'))} ${any(WHOLE)})`;
      yield () => `(${type}) (${this.pick(['-', '+', '~'])}${any(WHOLE)} - -${operand()})`;
      yield () => `(${type}) (${of('boolean')} ? ${operand()} : ${any(NUMERIC)})`;
      yield () => `(${type}) Kind.twice(${any(WHOLE)})`;
      yield () => `(${type}) ${of('lab.Kind')}.${this.pick(['ordinal()', 'weight()', 'compareTo(Kind.HIGH)'])}`;
    }
    if (type === 'boolean') {
      yield () => `${any(NUMERIC)} ${this.pick(words('< <= > >= == !='))} ${any(NUMERIC)}`;
      yield () => `${of(type)} ${this.pick(words('&& || & | ^ == !='))} !${of(type)}`;
      yield () => `${this.pick(['s', 'n', 'k', 'm'])} ${this.pick(['==', '!='])} null`;
      yield () => `${of('lab.Kind')} == ${of('lab.Kind')}`;
      const types = [S, 'java.lang.Integer', 'java.lang.Long', 'lab.Kind', 'java.math.BigDecimal'];
      yield () => `${any(types)}.equals(${any(types)})`;
      yield () => `java.util.Objects.equals(${any(types)}, ${any(types)})`;
    }
    if (type === S) {
      const printed = () => any([...WHOLE, S, 'boolean', 'lab.Kind', 'java.lang.Integer', 'java.math.BigDecimal']);
      yield () => `${of(S)} + ${printed()} + ${printed()}`;
      yield () => `"" + (${of('boolean')} ? ${any(WHOLE)} : ${any(WHOLE)})`;
      yield () => `String.valueOf(${printed()})`;
      yield () => `new StringBuilder().append(${printed()}).append(${printed()}).toString()`;
      yield () =>
        `String.format("%s-%05d %3s%%", ${printed()}, ${any(['int', 'long', 'java.lang.Integer'])}, ${printed()})`;
      yield () => `${of('lab.Kind')}.${this.pick(['name()', 'toString()', 'code'])}`;
      yield () => `Kind.twice(${any([S, 'lab.Kind', 'java.lang.Integer'])})`;
    }
    if (type === 'lab.Kind')
      yield () => this.pick([`Kind.of(${of(S)})`, `Kind.valueOf(${of(S)})`, `Kind.values()[${of('int')} & 3]`]);
    if (this.isModern && (type === S || type === 'long')) {
      yield () =>
        `switch (${of('lab.Kind')}) { case LOW, ODD -> ${of(type)}; case HIGH -> { ${type} last${this.#locals} = ${this.value(type, 0)}; yield last${this.#locals++}; } }`;
    }
  }

  block(depth: number, count: number): string {
    const outer = [...this.#variables];
    const text = Array.from({ length: count }, () => this.#statement(depth)).join('\n');
    this.#variables = outer;
    return `{\n${text}\n}`;
  }

  #statement(depth: number): string {
    const [type, name] = this.pick(this.#variables);
    const [number, counter] = this.pick(
      this.#variables.filter(([own]) => NUMERIC.includes(own) || own === 'java.lang.Integer'),
    );
    const inner = () => this.block(depth - 1, this.pick([1, 2]));
    const simple = [
      () => `${name} = ${this.value(type, 2)};`,
      () =>
        `${counter} ${this.pick(words('+= -= *= /= %='))} ${this.value(NUMERIC.includes(number) ? this.pick(NUMERIC) : 'int', 1)};`,
      () => `out += ${shown(number, this.pick([`${counter}++`, `--${counter}`]))};`,
      () => `out += ${shown(type, this.value(type, 3))};`,
      () => {
        const local = `v${this.#locals++}`;
        const declared = `${type} ${local} = ${this.value(type, 2)};`;
        this.#variables.push([type, local]);
        return declared;
      },
    ];
    const nested = [
      () => `if (${this.value('boolean', 2)}) ${inner()} else ${inner()}`,
      () =>
        `if (${this.value('boolean', 2)}) ${this.pick([`return out + ${this.value(S, 1)};`, 'throw new IllegalStateException();'])}`,
      () => {
        const [selector, labels] = this.pick([
          ['int', words('0 2 7')],
          ['char', words("'a' '0' 32")],
          [S, quoted('', 'HIGH', 'Ab c')],
          ['lab.Kind', words('HIGH ODD LOW')],
        ] as const);
        const cases = [`case ${labels[0]}`, 'default', `case ${labels[1]}: case ${labels[2]}`];
        return `switch (${this.value(selector, 1)}) {\n${cases.map((each) => `${each}: ${inner()} ${this.pick(['break;', 'break;', ''])}`).join('\n')}\n}`;
      },
    ];
    return this.pick(depth > 0 ? [...simple, ...nested] : simple)();
  }

  method(name: string, body: () => string): string {
    this.#variables = [...PARAMETERS];
    return `  static String ${name}(${PARAMETERS.map((each) => each.join(' ')).join(', ')}) {\nString out = "";\n${body()}\nreturn out + "." + i + l;\n}`;
  }
}

const NEWER = /isBlank|strip\(|repeat|LocalDate\.ofInstant|\(long,int\)$/;

/** A class with `count` random methods, and for Java 17 two more for each call of the table. */
export function randomClass(
  seed: number,
  count: number,
  isModern: boolean,
): { source: string; methods: Map<string, string> } {
  const writer = new MethodWriter(seed, isModern);
  const once = (call) => () => {
    if (call.returns !== 'void') return `out += ${shown(call.returns, writer.call(call, 1))};`;
    return `${call.owner} x = ${writer.value(call.owner, 0)}; ${writer.call(call, 1, 'x')}; out += ${shown(call.owner, 'x')};`;
  };
  const bodies = [
    ...new Array(count).fill(() => writer.block(2, 4)),
    ...(isModern ? [...CALLS, ...CALLS].map(once) : []),
  ];
  const methods = new Map(bodies.map((body, index) => [`m${index}`, writer.method(`m${index}`, body)]));
  const inputs = INPUTS.map(([java]) => `{${java}}`).join(',\n');
  const source = `package lab;
public class Methods {${HELPERS}
${[...methods.values()].join('\n')}
  public static void main(String[] args) throws Exception {
    Object[][] inputs = {${inputs}};
    StringBuilder all = new StringBuilder();
    for (java.lang.reflect.Method method : Methods.class.getDeclaredMethods()) {
      for (int index = 0; method.getName().matches("m\\\\d+") && index < inputs.length; index++) {
        String outcome;
        try {
          outcome = "= " + method.invoke(null, inputs[index]);
        } catch (java.lang.reflect.InvocationTargetException thrown) {
          outcome = thrown.getCause().getClass().getName();
        }
        all.append(method.getName() + " " + index + " ");
        for (char each : outcome.toCharArray()) all.append(each < 32 || each > 126 || each == 34 || each == 92 ? String.format("\\\\u%04x", (int) each) : "" + each);
        all.append('\\n');
      }
    }
    System.out.print(all);
  }
}`;
  return { source, methods };
}
