// The text of an `XMLGregorianCalendar`, which holds some of a date's fields and a time's.
import type { XmlCalendarForm } from '../model/xml-binding.js';

const YEAR = '-?\\d{4,}';
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = '(?:0[1-9]|[12]\\d|3[01])';
const TIME = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:(?:[0-5]\\d|60)(?:\\.\\d+)?|24:00:00)';

function form(fields: string, example: string) {
  return { pattern: new RegExp(`^${fields}(?:Z|[+-](?:0\\d|1[0-4]):[0-5]\\d)?$`), example };
}

const FORMS: Readonly<Record<XmlCalendarForm, { readonly pattern: RegExp; readonly example: string }>> = {
  dateTime: form(`${YEAR}-${MONTH}-${DAY}T${TIME}`, '2024-02-29T04:05:06Z'),
  date: form(`${YEAR}-${MONTH}-${DAY}`, '2024-02-29'),
  time: form(TIME, '04:05:06'),
  gYear: form(YEAR, '2024'),
  gYearMonth: form(`${YEAR}-${MONTH}`, '2024-02'),
  gMonth: form(`--${MONTH}(?:--)?`, '--02'),
  gMonthDay: form(`--${MONTH}-${DAY}`, '--02-29'),
  gDay: form(`---${DAY}`, '---29'),
};

export function calendarForm(schemaType: string | undefined): XmlCalendarForm | undefined {
  return (Object.keys(FORMS) as XmlCalendarForm[]).find((each) => each === schemaType);
}

export function calendarExample(wanted: XmlCalendarForm = 'dateTime'): string {
  return FORMS[wanted].example;
}

/** Java would read a day that does not exist as null, and cannot write a value that lacks a field of its form. */
export function isCalendarText(text: string, wanted: XmlCalendarForm | undefined): boolean {
  const [, year, month, day] = /^(-?\d{4,})-(\d\d)-(\d\d)(?!:)/.exec(text) ?? [];
  const lastDay = new Date(Date.UTC(2000 + (Number(year) % 400), Number(month), 0)).getUTCDate();
  return (
    !(Number(day) > lastDay) &&
    (wanted ? [FORMS[wanted]] : Object.values(FORMS)).some(({ pattern }) => pattern.test(text))
  );
}
