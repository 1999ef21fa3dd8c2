import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { isFatal, misuse } from '../base/diagnostics/misuse.js';
import { Progress } from '../base/diagnostics/progress.js';
import { show } from '../base/diagnostics/wording.js';
import { engine } from '../typescript/process/load.js';
import type { Builder, BuildOptions, BuildResult } from './build.js';
import { locateProject } from './project.js';

const HELP = `Runs the annotation processors that package.json names over the files of a tsconfig.

Usage: generated build [options]

  -p, --project <path>  The tsconfig, or its folder (default: the nearest tsconfig.json)
  -A <key=value>        An option for the processors, over those in package.json; can be repeated
      --check           Write nothing, and fail if the output is missing or stale
  -w, --watch           Build again after each change
      --force           Overwrite or delete files that were edited, or were not generated
  -h, --help            Show this text
  -v, --version         Show the version

Exit code: 0 for success, 1 for errors, 2 for misuse.

To write a defineAnnotation that needs no package at run time:
       generated runtime <file.ts>

To tell which changes to generated code change what it does (see generated diff --help):
       generated diff <before> <after>

To test a generator on built-in cases (see generated conform --help):
       generated conform --format <format> -- <program> [args…]`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  A: { type: 'string', short: 'A', multiple: true },
  check: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
  force: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function usageError(message: string): Error {
  return misuse(`${message} See \`generated --help\`.`);
}

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw usageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function processorOption(text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals < 1) throw usageError(`-A takes key=value, but it was given ${show(text)}.`);
  return [text.slice(0, equals), text.slice(equals + 1)];
}

/** Prints an error that ended a build, and returns the exit code for it. */
function fail(error: unknown): number {
  const isExplained = isFatal(error) || (error instanceof Error && 'syscall' in error);
  console.error(isExplained ? `generated: ${error.message}` : error);
  return isFatal(error) && error.name === 'MisuseError' ? 2 : 1;
}

async function buildOnce(
  builder: Builder,
  { check, force }: { check?: boolean | undefined; force?: boolean | undefined },
): Promise<{ code: number; result?: BuildResult }> {
  const progress = new Progress();
  try {
    const { report } = await import('./report.js');
    const result = await builder.build({ force, onProgress: (activity) => progress.update(activity) });
    const { lines, isSuccess } = report(result, check === true, process.stdout.isTTY === true, progress.end());
    console.log(lines.join('\n'));
    return { code: isSuccess ? 0 : 1, result };
  } catch (error) {
    progress.end();
    return { code: fail(error) };
  }
}

/** Runs the command, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  if (args[0] === 'conform') {
    const { conform } = await import('../conformance/cli.js');
    const progress = new Progress();
    return conform(args.slice(1), (activity) => (activity ? progress.update(activity) : progress.end()));
  }
  try {
    if (args[0] === 'diff') {
      const { diff } = await import('../checks/stored/command/cli.js');
      const progress = new Progress();
      return await diff(args.slice(1), (activity) => (activity ? progress.update(activity) : progress.end()));
    }
    const { values, positionals } = parse(args);
    if (values.help || values.version) {
      console.log(
        values.help ? HELP : JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version,
      );
      return 0;
    }
    if (positionals[0] === 'runtime') {
      const [, file, ...more] = positionals;
      if (file === undefined || more.length > 0 || Object.keys(values).length > 0)
        throw usageError('`generated runtime` takes the path of one file.');
      console.log((await import('./runtime-copy.js')).writeRuntimeCopy(file));
      return 0;
    }
    if (positionals.join(' ') !== 'build') {
      throw usageError(
        positionals.length === 0
          ? 'A command is missing: `generated build`, `generated conform` or `generated diff`.'
          : `There is no command ${show(positionals.join(' '))}.`,
      );
    }
    if (values.check && (values.watch || values.force))
      throw usageError(`--check cannot be combined with --${values.watch ? 'watch' : 'force'}.`);
    const options: BuildOptions = {
      ...values,
      options: Object.fromEntries((values.A ?? []).map(processorOption)),
      typeErrors: 'all',
    };
    const project = locateProject(process.cwd(), values.project);
    // The compiler starts while the rest is loaded.
    engine().session();
    const builder = new (await import('./build.js')).Builder(project, options);
    if (!values.watch) return (await buildOnce(builder, values)).code;
    const { watchProject } = await import('./watch.js');
    let { force } = values;
    return await watchProject(project, async () => {
      const { result } = await buildOnce(builder, { force });
      // --force holds for the first build that writes. An edit that the user makes later must not be overwritten.
      if (result?.plan) force = false;
      console.log('Watching for changes.');
      return result;
    });
  } catch (error) {
    return fail(error);
  }
}
