import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dateText, parseMoment, timeText } from '../../src/values/moment.js';

it("reads and writes any moment of the years 1 to 9999 as the language's own Date does", () => {
  const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(dates, fc.nat(999_999), (date, nanos) => {
    const text = date.toISOString().replace('Z', String(nanos).padStart(6, '0'));
    const moment = parseMoment(`${text}-03:30`);
    expect(moment).toMatchObject({ wallClock: date.getTime(), nanos, offset: -12_600_000 });
    expect(`${dateText(moment)}T${timeText(moment)}`).toBe(text.replace(/\.?0*$/, ''));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it.for(['', 'Z', '2023-02-29', '2024-13-01', '2024-01-00', '24:00', '12:60', '12:00:60', '2024-01-01T', '12:00+:'])(
  'refuses "%s"',
  (text) => expect(parseMoment(text)).toBeUndefined(),
);
