import { escapeMarkup } from '../../xml/serialize.js';
import { featureRows } from './features.js';
import type { Check, Difference, Method, Report } from './report.js';
import { circumstancesOf, departureTexts, detailsOf, headingOf, skipText } from './text.js';

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif; }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .4rem .6rem; border-top: 1px solid #8884; text-align: left; vertical-align: top; }
td p, td ul { margin: 0 0 .3rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem; margin: 0 0 .8rem; }
dd { margin: 0; font-family: ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
.verdict { padding: .8rem 1rem; border-left: .4rem solid; background: #8881; font-weight: 600; }
.passed { color: light-dark(#17692d, #6fd388); }
.failed { color: light-dark(#b3261e, #ff8a80); font-weight: 600; }
.skipped { color: light-dark(#7a5b00, #e6c35c); }`;

const WORST_FIRST = ['failed', 'skipped', 'passed'];

function list(items: readonly string[]): string {
  return items.length > 0 ? `<ul>${items.map((item) => `<li>${escapeMarkup(item)}</li>`).join('')}</ul>` : '';
}

function differenceHtml(difference: Difference, method: Method): string {
  const details = detailsOf(difference, method).map(
    ([label, text]) => `<dt>${label}</dt><dd>${escapeMarkup(text)}</dd>`,
  );
  return `<p>${escapeMarkup(headingOf(difference))}</p><dl>${details.join('')}</dl>`;
}

function rowHtml({ name, status, steps, differences, skipped, programs }: Check, method: Method): string {
  const findings =
    differences.map((difference) => differenceHtml(difference, method)).join('') +
    list([...departureTexts(programs), ...skipped.map((skip) => `Not checked: ${skipText(skip)}`)]);
  return `<tr><td class="${status}">${status}</td><th scope="row">${escapeMarkup(name)}</th><td>${steps}</td><td>${findings}</td></tr>`;
}

function featureTable({ checks }: Report): string {
  const rows = featureRows(checks).map((row, index) => {
    const tag = index === 0 ? 'th' : 'td';
    return `<tr>${row.map((cell) => `<${tag}>${escapeMarkup(cell)}</${tag}>`).join('')}</tr>`;
  });
  return rows.length > 0 ? `<table>${rows.join('\n')}</table><h2>Cases</h2>` : '';
}

/** One page with no script, which loads nothing. */
export function renderHtml(report: Report): string {
  const checks = report.checks.toSorted(
    (left, right) => WORST_FIRST.indexOf(left.status) - WORST_FIRST.indexOf(right.status),
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>ormxml conformance report</title>
<style>${STYLE}
</style>
<h1>ormxml conformance report</h1>
<p class="verdict ${report.passed ? 'passed' : 'failed'}">${escapeMarkup(report.verdict)}</p>
${list(circumstancesOf(report))}
${featureTable(report)}
<table>
<tr><th>Result</th><th>Check</th><th>Steps</th><th>Findings</th></tr>
${checks.map((check) => rowHtml(check, report.method)).join('\n')}
</table>
</html>
`;
}
