// `generated conform`.

import { parseArgs } from 'node:util';
import { isFatal, misuse } from '../base/diagnostics/misuse.js';
import { indent, paragraphs } from '../base/diagnostics/wording.js';
import { quote } from '../base/writer/names.js';
import { command } from '../fixture/generators/command.js';
import { catalogue } from './catalogue.js';
import { CHECKS } from './checks/index.js';
import { howToAccept } from './known/verdict.js';
import { planOf } from './plan.js';
import { type Caller, requestedCase } from './replay.js';
import { describeSurprises, finish, type Outcome, reportOf } from './report/report.js';
import { summaryOf, tableOf } from './report/summary.js';
import { Run } from './run/run.js';
import type { ConformanceSpec } from './spec.js';

/** The checks that can run from the command line, where no adapter can be given, and can be turned off. */
const OPTIONAL_CHECKS: string[] = CHECKS.filter(({ isAlwaysOn, adapter }) => !isAlwaysOn && adapter !== 'required').map(
  ({ name }) => name,
);

/** The properties of a spec that have no flag. */
const ONLY_IN_A_TEST = [...CHECKS.filter(({ adapter }) => adapter).map(({ name }) => name), 'sources', 'options'];

const FORMATS = Object.keys(catalogue().FORMATS);

/** A row for each input, with the formats that have it. */
function describeInputs(): string {
  const formatsByInput = new Map<string, string>();
  for (const [name, { input }] of Object.entries(catalogue().FORMATS)) {
    const others = formatsByInput.get(input);
    formatsByInput.set(input, others ? `${others}, ${name}` : name);
  }
  const width = Math.max(...Array.from(formatsByInput.values(), ({ length }) => length));
  return Array.from(formatsByInput, ([input, names]) => `  ${names.padEnd(width)}  ${input}`).join('\n');
}

const HELP = `Runs a code generator on built-in cases, and reports those that it gets wrong.

Usage: generated conform --format <format> [options] -- <program> [args…]

The program runs in a folder that holds one input file, and must write its output there.

${describeInputs()}

      --format <format>  The generator's input language
      --only <id>        The cases to run; * stands for any text, and a leading ! leaves cases out; can be repeated
      --without <check>  Turn off ${OPTIONAL_CHECKS.join(', ')}; can be repeated
      --allow-rejection  Let the program refuse a case with an error of its own
      --several-files    Add cases in which the input file refers to others
      --known <file>     The file of known failures; only a change from it fails
      --update           Write that file
      --edition <n>      The edition of the cases; by default that file's, or the latest
      --report <folder>  Write the report as a page, with a project for each cause
      --no-batch         Run the program for each case, so that none hides another's fault
      --json             Print the report as JSON
  -h, --help             Show this text

GENERATED_CASE=<id> in the environment runs that case alone.

Example: generated conform --format openapi-3.1 -- openapi-typescript api.json -o api.ts

Exit code: 0 if all is as known, 1 if not, 2 for misuse or if the plainest case fails.`;

const OPTIONS = {
  format: { type: 'string' },
  only: { type: 'string', multiple: true },
  without: { type: 'string', multiple: true },
  'allow-rejection': { type: 'boolean' },
  'several-files': { type: 'boolean' },
  known: { type: 'string' },
  update: { type: 'boolean' },
  edition: { type: 'string' },
  report: { type: 'string' },
  'no-batch': { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

function usageError(message: string): Error {
  return misuse(`${message} See \`generated conform --help\`.`);
}

function parse(args: string[]): Values {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    const isStray = (error as NodeJS.ErrnoException).code === 'ERR_PARSE_ARGS_UNEXPECTED_POSITIONAL';
    throw usageError(`${(error as Error).message.split(/\.\s/)[0]}.${isStray ? ' The program comes after `--`.' : ''}`);
  }
}

function specOf(values: Values): ConformanceSpec {
  const {
    format,
    only,
    without = [],
    'allow-rejection': allowRejection,
    'several-files': severalFiles,
    known,
    report,
  } = values;
  const { EDITIONS } = catalogue();
  const edition = EDITIONS.find((each) => String(each) === values.edition);
  if (values.edition !== undefined && !edition) throw usageError(`--edition must be one of ${EDITIONS.join(', ')}.`);
  if (values.update && known === undefined) throw usageError('--update needs --known <file>.');
  if (!FORMATS.includes(format ?? '')) throw usageError(`--format must be one of ${FORMATS.join(', ')}.`);
  if (!without.every((check) => OPTIONAL_CHECKS.includes(check)))
    throw usageError(`--without must be one of ${OPTIONAL_CHECKS.join(', ')}.`);
  const off = Object.fromEntries(without.map((check) => [check, false]));
  const batch = values['no-batch'] ? false : undefined;
  const given = Object.entries({ format, edition, only, ...off, allowRejection, severalFiles, batch, known, report });
  return Object.fromEntries(given.filter(([, value]) => value !== undefined)) as unknown as ConformanceSpec;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return typeof value === 'string' ? quote(value) : String(value);
}

function testFile(program: string, args: readonly string[], spec: ConformanceSpec): string {
  const properties = Object.entries({ ...spec, known: spec.known ?? 'known-failures.txt' }).map(
    ([key, value]) => `${key}: ${literal(value)},`,
  );
  return [
    '// conformance.test.ts',
    "import { command, describeConformance } from 'vitest-environment-generated';",
    '',
    `describeConformance(command(${literal(program)}, ${literal(args)}), {`,
    indent(properties.join('\n')),
    '});',
  ].join('\n');
}

/** The advice of the library, in the words of the command line. */
function inFlags(message: string): string {
  return message
    .replace(/`batch: false`/g, '`--no-batch`')
    .replace(/`severalFiles: true`/g, '`--several-files`')
    .replace(/`edition: (\d+)`/g, '`--edition $1`')
    .replace(/spec\.(known|report)/g, '--$1')
    .replace(/`(\w+): false`/g, '`--without $1`')
    .replace(/spec\.only|(?<=`)only(?=`)/g, '--only')
    .replace(new RegExp(`([Pp]ass|with|needs) \`(${ONLY_IN_A_TEST.join('|')})\``, 'g'), '$1 `$2` in a test file');
}

/** The command without the flags that would store something of a run of one case. */
function callerOf({ update, report, only, json, ...values }: Values, program: readonly string[]): Caller {
  const flags = Object.entries(values).flatMap(([name, value]) =>
    [value].flat().flatMap((each) => (each === true ? [`--${name}`] : [`--${name}`, String(each)])),
  );
  return { command: ['npx', 'generated', 'conform', ...flags, '--', ...program], howToUpdate: 'pass `--update`' };
}

function textOf(run: Run, outcome: Outcome, test: string): string {
  const { knownFile, requested } = run.plan;
  const keep =
    'To keep this as a test that fails when the outcome changes, save this and run `npx vitest run -u` once:';
  return paragraphs(
    tableOf(run),
    describeSurprises(run, outcome).replace('which `report` puts', 'which `--report <folder>` puts'),
    inFlags(summaryOf(run, outcome.verdict)),
    outcome.written,
    knownFile && !outcome.verdict.success && howToAccept(run),
    !knownFile && !requested && paragraphs(keep, test),
  );
}

/** `onProgress` is given a line that says how far it is, and then nothing. Returns the exit code. */
export async function conform(args: readonly string[], onProgress: (activity?: string) => void): Promise<number> {
  try {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const values = parse(args.slice(0, end));
    if (values.help) {
      console.log(HELP);
      return 0;
    }
    const spec = specOf(values);
    const [program, ...programArgs] = args.slice(end + 1);
    if (!program) throw usageError('The program is missing. It comes after `--`.');
    onProgress('Trying the plainest case');
    const caller = callerOf(values, [program, ...programArgs]);
    const run = await Run.start(planOf(command(program, programArgs), spec, caller, requestedCase()));
    await run.try(run.cases, (tried) => onProgress(`${tried} of ${run.cases.length} cases`));
    const outcome = await finish(run, values.update === true);
    onProgress();
    const test = testFile(program, programArgs, spec);
    console.log(values.json ? JSON.stringify(reportOf(run, outcome), null, 2) : textOf(run, outcome, test));
    return outcome.verdict.success ? 0 : 1;
  } catch (error) {
    onProgress();
    console.error(isFatal(error) ? `generated: ${inFlags(error.message)}` : error);
    return 2;
  }
}
