// The report as one page that needs nothing else.
import { createHash } from 'node:crypto';
import { clip, count } from '../../base/diagnostics/wording.js';
import { familyOf } from '../ids.js';
import { SEVERITIES } from '../report/causes.js';
import type { Row } from '../report/summary.js';
import { SCRIPT, STYLE } from './assets.js';
import { Markup, markup } from './markup.js';

/** The cause's project has all of each file. */
const MOST_LINES = 300;
const LONGEST_LINE = 2000;

/** Apart from the page's template, for which the bundler would import a helper if it had this closing tag. */
const SCRIPT_ELEMENT = new Markup(`<script>${SCRIPT}</script>`);

export interface Listing {
  readonly path: string;
  readonly lines: readonly string[];
  /** From 1. */
  readonly marked: number | undefined;
}

export interface ShownCause {
  readonly check: string;
  /** The options that bring it, if any. */
  readonly when: string;
  readonly severity: number;
  readonly message: string;
  readonly members: readonly { readonly id: string; readonly heading: string; readonly isKnown: boolean }[];
  readonly input: readonly Listing[];
  readonly output: readonly Listing[];
  /** Its folder, from the page. */
  readonly project: string;
  readonly commands: readonly string[];
}

export interface Page {
  readonly title: string;
  /** What is known and no longer so. */
  readonly changes: readonly string[];
  readonly notes: readonly string[];
  readonly checks: readonly string[];
  readonly rows: readonly Row[];
  readonly causes: readonly ShownCause[];
}

function listingOf(side: string, { path, lines, marked }: Listing): Markup {
  const start = lines.length <= MOST_LINES ? 0 : Math.max((marked ?? 1) - MOST_LINES / 2, 0);
  const shown = lines.slice(start, start + MOST_LINES).map((line, index) => {
    const number = start + index + 1;
    const tag = new Markup(number === marked ? 'mark' : 'span');
    return markup`<${tag} class="line" data-number="${number}">${clip(line, LONGEST_LINE)}\n</${tag}>`;
  });
  const range = shown.length < lines.length && `, lines ${start + 1} to ${start + shown.length} of ${lines.length}`;
  return markup`<h4>${side}: ${path}${range}</h4><pre tabindex="0" role="group" aria-label="${side}: ${path}">${shown}</pre>`;
}

function causeOf({ check, when, message, members, input, output, commands }: ShownCause): Markup {
  const [heading, ...details] = message.split('\n');
  const families = [...new Set(members.map(({ id }) => familyOf(id)))].join(' ');
  const known = members.filter(({ isKnown }) => isKnown).length;
  const state = known === members.length ? ', known' : known > 0 && `, ${members.length - known} new`;
  const more = members.length > 1 && ` and ${members.length - 1} more`;
  return markup`
<details class="cause" data-check="${check}" data-families="${families}">
<summary><span class="check">${check}</span>${when && markup`<code>${when}</code>:`} ${heading} <span class="about">${members[0]?.id}${more}${state}</span></summary>
<div>
${details.length > 0 && markup`<pre tabindex="0">${details.join('\n')}</pre>`}
<div class="sides">
<div class="input">${input.map((each) => listingOf('Input', each))}</div>
<div class="output">${output.length > 0 ? output.map((each) => listingOf('Output', each)) : markup`<h4>No output</h4>`}</div>
</div>
<h4>Run it alone, or compile its project</h4><pre tabindex="0">${commands.join('\n')}</pre>
<details><summary>${count(members.length, 'case')}</summary>
<ul>${members.map(({ id, heading }) => markup`<li><code>${id}</code> <span class="about">${heading}</span></li>`)}</ul>
</details>
</div>
</details>`;
}

function rowOf({ family, passed, total, cells }: Row): Markup {
  const cellOf = ({ check, judged, failed }: Row['cells'][number]): Markup => {
    if (failed === 0) return markup`<td>${judged > 0 && '✓'}</td>`;
    const label = `${family}: ${failed} failed ${check}`;
    return markup`<td><button data-family="${family}" data-check="${check}" aria-label="${label}">${failed}</button></td>`;
  };
  return markup`<tr><th scope="row">${family}</th><td>${passed}/${total}</td>${cells.map(cellOf)}</tr>\n`;
}

function choiceOf(id: string, label: string, values: readonly string[]): Markup {
  const options = Array.from(new Set(values), (value) => markup`<option value="${value}">${value}</option>`);
  return markup`<label>${label} <select id="${id}"><option value="">all</option>${options}</select></label>`;
}

export function pageOf({ title, changes, notes, checks, rows, causes }: Page): string {
  const hash = createHash('sha256').update(SCRIPT).digest('base64');
  const sections = SEVERITIES.map((name, severity) => {
    const own = causes.filter((cause) => cause.severity === severity);
    return own.length > 0 && markup`<section class="severity"><h3>${name}</h3>${own.map(causeOf)}</section>`;
  });
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>Conformance: ${title}</title>
<style>${new Markup(STYLE)}</style>
<header>
<h1>${title}</h1>
${changes.map((change) => markup`<p class="change">${change}</p>`)}
<ul class="notes">${notes.map((note) => markup`<li>${note}</li>`)}</ul>
</header>
<main>
<section id="causes">
<h2>${count(causes.length, 'cause')}</h2>
<div class="filter" role="search">
<label>Filter <input id="words" type="search" placeholder="an id, or words"></label>
${choiceOf('check', 'Check', [...checks, ...causes.map(({ check }) => check)])}
${choiceOf(
  'family',
  'Family',
  rows.map(({ family }) => family),
)}
<output id="shown" class="about"></output>
</div>
${sections}
</section>
<section id="families">
<h2>Families</h2>
<table>
<caption>A number counts failures, and shows their causes. A cell is empty if the check judged no case.</caption>
<thead><tr>${['family', 'passed', ...checks].map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${rows.map(rowOf)}</tbody>
</table>
</section>
</main>
${SCRIPT_ELEMENT}
</html>
`.source;
}
