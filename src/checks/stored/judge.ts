// The verdict on two versions of some output. Each step is taken only if those before it have not settled it.
import { posix } from 'node:path';
import { renderDiagnostics } from '../../base/diagnostics/render.js';
import { paragraphs } from '../../base/diagnostics/wording.js';
import { isMissing } from '../../fixture/pipeline/all-diagnostics.js';
import type { Settings } from '../../fixture/pipeline/options.js';
import type { Details } from '../../fixture/pipeline/result.js';
import { describeCompiler } from '../../fixture/pipeline/type-check.js';
import { keepingTrees } from '../../typescript/programs/swc.js';
import { declarationsOf, isChanged, writtenChanges } from '../behavior/changes/changes.js';
import type { ModuleDiff } from '../behavior/changes/module-diff.js';
import { type ComparisonOptions, compareCompilations } from '../behavior/compare.js';
import { covers, type Finding, isDifference, unverified } from '../behavior/findings.js';
import { allFilesOf, compileStored, compileVersion, settingsFor, type Version } from './compiling.js';
import { errorsFarFrom, hasSameErrors, newErrors } from './errors.js';
import { withExports } from './fragments.js';
import { type Judgement, judgementOf } from './judgement.js';
import { commonFolder, neighborsOf, type ReadFile } from './neighbors.js';
import { type Reading, readVersions } from './reading.js';
import { plainText } from './text.js';
import { declarationDiff, textDiff } from './text-diff.js';

export interface Outputs {
  /** The files to judge, by path. */
  readonly before: ReadonlyMap<string, string>;
  readonly after: ReadonlyMap<string, string>;
  /** Other files that both need. */
  readonly sources: ReadonlyMap<string, string>;
  /** Where the files lie, and how each side reads what they import from there. */
  readonly onDisk?: { readonly folder: string; readonly before: ReadFile; readonly after: ReadFile } | undefined;
}

export interface Judging extends Omit<ComparisonOptions, 'strict'> {
  readonly prelude: string;
  readonly runsCode: boolean;
  /** Asked for only if something must be compiled. */
  settings(): Settings;
  isOutOfTime(): boolean;
}

type Readings = ReadonlyMap<string, Reading>;

const OUT_OF_TIME = unverified('The comparison', 'ran out of time. Give it a longer timeout.');
const FOR_FRAGMENTS =
  "In a test, give the matcher its imports in `prelude`, and other files in `sources: { '../a.ts': text }`.";
/** For text that lies in no folder. It is deep enough for imports to lead up from it. */
const NO_FOLDER = '/1/2/3/4/5/6/7/output';
const MOST_DIFFS = 6;

/** Both sides as fixtures, with their neighbours. */
function versionsOf(outputs: Outputs, readings: Readings, prelude: string): Version[] {
  const { sources, onDisk } = outputs;
  const folder = onDisk?.folder ?? NO_FOLDER;
  const absolute = (files: Iterable<readonly [string, string]>): Map<string, string> =>
    new Map(Array.from(files, ([path, text]) => [posix.join(folder, path), text]));
  const sides = (['before', 'after'] as const).map((side) => {
    const files = Array.from(outputs[side], ([path, text]): [string, string] => {
      const module = readings.get(path)?.isOpen ? readings.get(path)?.diff?.[side] : undefined;
      return module ? [module.path, (prelude && `${prelude}\n`) + withExports(module)] : [path, plainText(text)];
    });
    const given = absolute([...sources, ...files]);
    return {
      files: absolute(files),
      context: new Map([...absolute(sources), ...(onDisk ? neighborsOf(given, onDisk[side]) : [])]),
    };
  });
  const base = commonFolder(
    folder,
    sides.flatMap(({ files, context }) => [...files, ...context]),
  );
  const relative = (files: Map<string, string>): Map<string, string> =>
    new Map(Array.from(files, ([file, text]) => [file.slice(base.replace(/\/?$/, '/').length), text]));
  return sides.map(({ files, context }) => ({ files: relative(files), context: relative(context) }));
}

/** The diffs of the declarations that the findings name, or else of all that have changed. */
function diffsFor(findings: readonly Finding[], readings: Readings): string[] {
  const diffs = [...readings.values()].flatMap(({ diff, isOpen }) => (diff && isOpen ? diff : []));
  const changed = diffs.flatMap((diff) =>
    diff.pairs.filter(isChanged).map((pair) => ({ path: diff.after.path, pair })),
  );
  const named = changed.filter(({ pair }) =>
    declarationsOf(pair).some(({ names }) => names.some((name) => findings.some((each) => covers(name, each.name)))),
  );
  const shown = (named.length > 0 ? named : changed).slice(0, MOST_DIFFS);
  const isAboutFile = (diff: ModuleDiff): boolean =>
    shown.length === 0 || findings.some(({ name, problem }) => name === diff.after.path && problem.includes('import'));
  return [
    ...diffs
      .filter(isAboutFile)
      .slice(0, MOST_DIFFS)
      .map(({ before, after }) => textDiff(after.path, before.text, after.text)),
    ...shown
      .filter(({ path }) => !diffs.some((diff) => diff.after.path === path && isAboutFile(diff)))
      .map(({ path, pair }) => declarationDiff(path, pair)),
  ];
}

function compileFailure(details: Details, which: 'old' | 'new'): Reading | undefined {
  if (details.diagnostics.length === 0) return undefined;
  const isFragment = which === 'old' && details.diagnostics.some(isMissing);
  const errors = paragraphs(
    renderDiagnostics(details.diagnostics, details.texts, 2),
    describeCompiler(details),
    isFragment && FOR_FRAGMENTS,
  );
  return { findings: [unverified(`The ${which} version`, 'does not compile.')], details: [errors] };
}

/** No option of the compiler says what a `.js` file is. */
function asCommonJs(version: Version): Version {
  const paths = [...allFilesOf(version).keys()];
  if (paths.includes('package.json') || !paths.some((path) => path.endsWith('.js'))) return version;
  return { ...version, context: new Map(version.context).set('package.json', '{ "type": "commonjs" }') };
}

async function compileAndCompare(versions: readonly Version[], readings: Readings, judging: Judging): Promise<Reading> {
  const { runsCode, isOutOfTime } = judging;
  const outOfTime = { findings: [OUT_OF_TIME], details: [] };
  const [before, after] = versions as [Version, Version];
  const known = [...readings.values()].flatMap(({ diff }) => diff ?? []);
  const isAsCompiled = (diff: ModuleDiff): boolean =>
    before.files.get(diff.after.path) === diff.before.text && after.files.get(diff.after.path) === diff.after.text;
  const diffs = new Map(known.filter(isAsCompiled).map((diff) => [diff.after.path, diff]));
  const isComparable = errorsFarFrom(() => writtenChanges(allFilesOf(before), allFilesOf(after), diffs));

  const stored = await compileStored(before, settingsFor(judging.settings(), versions), {
    isOutOfTime,
    isComparable: (details) => isComparable(details, 'reference'),
  });
  const failure = isComparable(stored.details, 'reference') ? undefined : compileFailure(stored.details, 'old');
  if (failure || isOutOfTime()) return failure ?? outOfTime;
  const generated = await compileVersion(after, stored.settings);
  const newFailure =
    hasSameErrors(stored.details, generated) && isComparable(generated, 'actual')
      ? undefined
      : (compileFailure({ ...generated, diagnostics: newErrors(stored.details, generated) }, 'new') ??
        compileFailure(stored.details, 'old') ??
        compileFailure(generated, 'new'));
  if (newFailure || isOutOfTime()) return newFailure ?? outOfTime;

  let wasCutShort = false;
  const strict = { diffs, runsCode, isOutOfTime: (): boolean => (wasCutShort ||= isOutOfTime()) };
  const { findings, compared } = await compareCompilations(generated, stored.details, { ...judging, strict });
  if (wasCutShort && !findings.some(isDifference)) return outOfTime;
  // Much output is written for CommonJS, where 'protobufjs/minimal' needs no ending.
  const settings = judging.settings();
  if (findings.some(({ isUnloadable }) => isUnloadable) && settings.compilerOptions.module === undefined) {
    const commonJs = { ...settings, compilerOptions: { ...settings.compilerOptions, module: 'commonjs' } };
    const again = await compileAndCompare(versions.map(asCommonJs), readings, { ...judging, settings: () => commonJs });
    const isPlainlyCommonJs = findings.some(({ problem }) => problem.includes('ES module scope'));
    const loads = !again.findings.some(({ isUnloadable }) => isUnloadable);
    if (again.details.length === 0 && (loads || isPlainlyCommonJs)) return again;
  }
  const isEmpty = findings.length + compared + judging.except.length === 0;
  return {
    findings: isEmpty ? [unverified('The output', 'exports nothing that could be compared.')] : findings,
    details: [],
  };
}

async function judgeInSteps(outputs: Outputs, judging: Judging): Promise<Judgement> {
  const { before, after } = outputs;
  const readings = new Map<string, Reading>();
  for (const path of new Set([...before.keys(), ...after.keys()])) {
    if (judging.isOutOfTime() && before.get(path) !== after.get(path)) return judgementOf([OUT_OF_TIME]);
    readings.set(path, readVersions(path, before.get(path), after.get(path)));
  }
  const isWanted = ({ name }: Finding): boolean => !judging.except.some((exception) => covers(exception, name));
  const read = [...readings.values()];
  const findings = read.flatMap((each) => each.findings).filter(isWanted);
  const details = read.flatMap((each) => each.details);
  if (findings.some(isDifference) || !read.some(({ isOpen }) => isOpen)) return judgementOf(findings, details);

  // Even after a doubt, a counterexample is worth more than a diff.
  const compared = await compileAndCompare(versionsOf(outputs, readings, judging.prelude), readings, judging);
  const all = [...findings, ...compared.findings];
  return judgementOf(all, all.some(isDifference) ? [] : [...details, ...compared.details, ...diffsFor(all, readings)]);
}

export function judge(outputs: Outputs, judging: Judging): Promise<Judgement> {
  return keepingTrees(() => judgeInSteps(outputs, judging));
}
