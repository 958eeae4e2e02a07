import { escapeMarkup } from '../../xml/serialize.js';
import type { Check, Report } from './report.js';
import { circumstancesOf, differenceText, headingOf, skipText } from './text.js';

/** XML 1.0 has no way to write most control characters. */
function escaped(text: string): string {
  return escapeMarkup(text.replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd'));
}

/** A part that was not checked is a skipped test of its own, so that a CI server counts it. */
function testsOf(check: Check, { method }: Report): { name: string; body: string }[] {
  const skipped = (reason: string) => `<skipped message="${escaped(reason)}"/>`;
  if (check.status === 'skipped') return [{ name: check.name, body: skipped(check.skipped.map(skipText).join('; ')) }];
  const [first] = check.differences;
  const details = check.differences.map((difference) => differenceText(difference, method)).join('\n');
  return [
    {
      name: check.name,
      body: first ? `<failure message="${escaped(headingOf(first))}">${escaped(details)}</failure>` : '',
    },
    ...check.skipped.map(({ subject, reason }) => ({ name: `${check.name}: ${subject}`, body: skipped(reason) })),
  ];
}

export function renderJunit(report: Report): string {
  const tests = report.checks.flatMap((check) => testsOf(check, report));
  const count = (element: string) => tests.filter(({ body }) => body.startsWith(`<${element}`)).length;
  const suite = `ormxml.conform.${report.method}`;
  const totals = `tests="${tests.length}" failures="${count('failure')}" errors="0" skipped="${count('skipped')}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="${suite}" ${totals}>`,
    ...tests.map(({ name, body }) => `    <testcase classname="${suite}" name="${escaped(name)}">${body}</testcase>`),
    `    <system-out>${escaped([...circumstancesOf(report), report.verdict].join('\n'))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
