import { UsageError } from './errors.js';

export interface Decimal {
  readonly sign: '' | '-';
  /** With no leading zero, unless it is the only digit. */
  readonly digits: string;
  /** How many digits stand after the point. */
  readonly scale: number;
}

export function parseDecimal(text: string): Decimal {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i.exec(text) ?? [];
  if (whole === '' && fraction === '') throw new UsageError('invalid-decimal', 'A parameter is not a decimal number.');
  const scale = fraction.length - Number(exponent);
  const digits = `${whole}${fraction}${'0'.repeat(Math.max(0, -scale))}`.replace(/^0+(?=\d)/, '');
  return { sign: sign === '-' ? '-' : '', digits, scale: Math.max(0, scale) };
}

/** The number with no exponent. */
export function plainDecimal(text: string): string {
  const { sign, digits, scale } = parseDecimal(text);
  if (scale === 0) return sign + digits;
  const padded = digits.padStart(scale + 1, '0');
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
