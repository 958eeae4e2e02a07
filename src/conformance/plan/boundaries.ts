import type { ScalarType } from '../../model/index.js';
import type { Datum } from './plan.js';
import { largestWhole, type Room, scaleOf, temporal, whole } from './scalars.js';

export const BOUNDARIES = ['smallest', 'largest', 'awkward'] as const;
export type Boundary = (typeof BOUNDARIES)[number];

export interface Extreme {
  readonly value: Datum;
  /** It may rightly come back changed, so only Java can say what is to be read. */
  readonly lossy?: boolean;
}

export const AWKWARD_TEXT = `O'B "q" \\%_?<&> é€𝄞\t\n `;
const WALL_CLOCKS = {
  smallest: Date.UTC(1901, 11, 13, 12, 0, 1),
  largest: Date.UTC(9999, 11, 30, 23, 59, 59),
  // An hour that Europe has twice, with a fraction that a coarse date precision rounds up.
  awkward: Date.UTC(2015, 9, 25, 2, 30, 59, 996),
};
const FLOATS = { smallest: Math.fround(-3.4e38), largest: Math.fround(3.4e38), awkward: Math.fround(0.1) };

function text(boundary: Boundary, { sqlType, size }: Room): Extreme | undefined {
  if (!['text', 'char', 'clob'].includes(sqlType)) return undefined;
  // Oracle stores an empty string as null, and a CHAR column pads.
  if (boundary === 'smallest') return { value: '', lossy: sqlType === 'char' };
  if (boundary === 'largest') return { value: 'w'.repeat(size ?? 4100) };
  const fits = (size ?? Infinity) >= Buffer.byteLength(AWKWARD_TEXT);
  return { value: fits ? AWKWARD_TEXT : "'", lossy: sqlType === 'char' };
}

function decimal(boundary: Boundary, room: Room): Extreme | undefined {
  if (room.sqlType !== 'decimal') return undefined;
  const scale = scaleOf(room);
  const fraction = (digits: string) => (scale === 0 ? '' : `.${digits}`);

  if (boundary === 'awkward')
    return { value: `0${fraction('1'.padEnd(scale, '0'))}`, lossy: room.types.dropsTrailingZeros ?? false };
  return { value: `${boundary === 'smallest' ? '-' : ''}${largestWhole('', room)}${fraction('9'.repeat(scale))}` };
}

/** A value at the edge of what a type and its column hold, if the type has such an edge. */
export function boundaryValue(type: ScalarType, boundary: Boundary, room: Room): Extreme | undefined {
  const { kind } = type;
  switch (kind) {
    case 'byte':
    case 'short':
    case 'int':
    case 'long':
    case 'big-integer': {
      const largest = largestWhole(kind, room);
      return { value: whole(kind, { smallest: -largest, largest, awkward: 0n }[boundary]) };
    }
    case 'float':
    case 'double':
      if (room.sqlType !== 'real' && room.sqlType !== 'double') return undefined;
      if (kind === 'double' && room.sqlType === 'double') {
        const { largestDouble: largest = 1.7e308 } = room.types;
        return { value: { smallest: -largest, largest, awkward: 0.1 + 0.2 }[boundary] };
      }
      return { value: FLOATS[boundary], lossy: kind === 'double' };
    case 'big-decimal':
      return decimal(boundary, room);
    case 'char':
      return { value: { smallest: '!', largest: room.sqlType === 'integer' ? '€' : '~', awkward: "'" }[boundary] };
    case 'string':
    case 'chars':
      return text(boundary, room);
    case 'enum': {
      const value = boundary === 'awkward' ? undefined : type.constants?.at(boundary === 'smallest' ? 0 : -1);
      return value === undefined ? undefined : { value };
    }
    case 'bytes': {
      const bytes = Buffer.from(Array.from({ length: Math.min(room.size ?? 256, 256) }, (_, index) => index));
      return { value: { smallest: '', largest: bytes.toString('hex'), awkward: '00' }[boundary] };
    }
    case 'date':
    case 'instant':
    case 'local-date':
    case 'local-time':
    case 'local-date-time':
    case 'offset-time':
    case 'offset-date-time':
      return { value: temporal(kind, WALL_CLOCKS[boundary], room), lossy: boundary === 'awkward' };
    default:
      return undefined;
  }
}
