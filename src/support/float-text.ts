/** What `Double.toString` and `Float.toString` give: the shortest digits that tell the value apart, as in `1.0E10`. */
export function javaFloatText(value: number, single: boolean): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = single ? shortestSingle(Math.fround(value)) : value;
  const isPlain = Math.abs(shortest) >= 1e-3 && Math.abs(shortest) < 1e7;
  const [digits = '', exponent] = (isPlain ? String(shortest) : shortest.toExponential()).split('e');
  return (digits.includes('.') ? digits : `${digits}.0`) + (isPlain ? '' : `E${Number(exponent)}`);
}

function shortestSingle(value: number): number {
  for (let digits = 2; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}
