import { UsageError } from './errors.js';

export interface Decimal {
  readonly sign: '' | '-';
  /** With no leading zero, unless it is the only digit. */
  readonly digits: string;
  /** How many digits stand after the point. */
  readonly scale: number;
}

export function parseDecimal(text: string): Decimal {
  return decimalIn(text) ?? refuseDecimal();
}

export function refuseDecimal(): never {
  throw new UsageError('invalid-decimal', 'A parameter is not a decimal number.');
}

function decimalIn(text: string): Decimal | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,5}))?$/i.exec(text) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const scale = fraction.length - Number(exponent);
  const digits = `${whole}${fraction}${'0'.repeat(Math.max(0, -scale))}`.replace(/^0+(?=\d)/, '');
  return { sign: sign === '-' && digits !== '0' ? '-' : '', digits, scale: Math.max(0, scale) };
}

/** The number with no exponent and with its scale, as `BigDecimal.toPlainString` writes it. Undefined if it is none. */
export function plainDecimal(text: string): string | undefined {
  if (/^(0|-?[1-9]\d*)(\.\d+)?$/.test(text)) return text;
  const decimal = decimalIn(text);
  if (!decimal) return undefined;
  const { sign, digits, scale } = decimal;
  if (scale === 0) return sign + digits;
  const padded = digits.padStart(scale + 1, '0');
  return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
}
