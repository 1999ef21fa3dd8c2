// Writes the page, and a project for each cause.

import { join } from 'node:path';
import { isCode, slash } from '../../base/sources/paths.js';
import type { Part } from '../known/file.js';
import type { Verdict } from '../known/verdict.js';
import type { Location } from '../plan.js';
import { commandLine, replayCommand } from '../replay.js';
import { type Cause, causesOf } from '../report/causes.js';
import { checksThatRan, circumstancesOf, countsOf, rowsOf } from '../report/summary.js';
import type { Document } from '../run/document.js';
import type { Run } from '../run/run.js';
import { describeWhen, textOfWhen } from '../when.js';
import { PAGE, PROJECTS, replaceReport } from './folder.js';
import { type Listing, pageOf, type ShownCause } from './html.js';
import { projectOf } from './project.js';

const LONGEST_NAME = 80;

/** It follows from the case, so that it stays from run to run. It is in small letters, as some disks ignore case. */
function folderNameOf({ finding, smallest }: Cause, taken: readonly string[]): string {
  const name = `${finding.check}-${smallest.case.id}${describeWhen(finding.when).slice(0, -1)}`
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, LONGEST_NAME);
  let unique = name;
  for (let number = 2; taken.includes(`${PROJECTS}/${unique}`); number++) unique = `${name}-${number}`;
  return `${PROJECTS}/${unique}`;
}

/** The input, and the output that matters: the file that the message points to, or else those about the subject. */
function listingsOf({ all, files, tracer, cases }: Document, message: string): Record<'input' | 'output', Listing[]> {
  const places = Array.from(message.matchAll(/^\s*(.+?):(\d+)(?::\d+)?$/gm), ([, path = '', line]) => ({
    path,
    line: Number(line),
  }));
  const place = places.find(({ path }) => all.has(path));
  const listing = (path: string): Listing => {
    const lines = tracer.linesOf(path);
    if (place) return { path, lines, marked: path === place.path ? place.line : undefined };
    const first = files.has(path) ? lines.findIndex((line) => tracer.namedIn(line).length > 0) : -1;
    return { path, lines, marked: first < 0 ? undefined : first + 1 };
  };
  const code = [...files].filter(([path]) => isCode(path));
  const about = code.filter(([, text]) => cases[0]?.isUsers || tracer.namedIn(text).length > 0);
  const output =
    place && files.has(place.path) ? [place.path] : (about.length > 0 ? about : code).map(([path]) => path);
  return { input: [...all.keys()].filter((path) => !files.has(path)).map(listing), output: output.map(listing) };
}

/** Gives the page's path, for people. */
export async function writeReport(run: Run, folder: Location, part: Part, verdict: Verdict): Promise<string> {
  const files = new Map<string, string>();
  const causes: ShownCause[] = [];
  for (const cause of causesOf(part.triedCases)) {
    const { check, when } = cause.finding;
    const { document, findings } = await run.evidenceOf(cause.smallest.case, when);
    const { message } = findings.find((each) => each.check === check) ?? cause.finding;
    const project = folderNameOf(
      cause,
      causes.map((each) => each.project),
    );
    for (const [path, text] of projectOf(document, run.setUp.settings, slash(join(folder.path, project))))
      files.set(`${project}/${path}`, text);
    const members = cause.members.map((tried) => {
      const finding =
        tried.findings.find((each) => each.check === check && textOfWhen(each.when) === textOfWhen(when)) ??
        cause.finding;
      return {
        id: tried.case.id,
        heading: finding.message.split('\n')[0] ?? '',
        isKnown: verdict.isKnown(tried, finding),
      };
    });
    causes.push({
      ...listingsOf(document, message),
      check: check === 'adapter' ? 'skipped' : check,
      when: describeWhen(when),
      severity: cause.severity,
      message,
      members,
      project,
      commands: [
        replayCommand(run.plan.caller, cause.smallest.case.id),
        commandLine(['npx', 'tsc', '-p', `${folder.name}/${project}`]),
      ],
    });
  }
  const changes = [verdict.outdated, verdict.stopped].filter(Boolean);
  const table = { checks: checksThatRan(run), rows: rowsOf(run) };
  files.set(PAGE, pageOf({ title: countsOf(run, verdict), changes, notes: circumstancesOf(run), ...table, causes }));
  replaceReport(folder, files);
  return `${folder.name}/${PAGE}`;
}
