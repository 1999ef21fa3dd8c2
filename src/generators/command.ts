import { spawn } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, delimiter, isAbsolute, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { showsBug } from '../diagnostics/crash.js';
import { check, checkShape, isRecord, MILLISECONDS, misuse, type Rule, STRINGS, TEXT } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { engine } from '../engine/load.js';
import { moduleFolders } from '../engine/scratch.js';
import { slash } from '../sources/paths.js';
import { isFile } from '../sources/tree.js';
import type { Workspace } from '../sources/workspace.js';
import { RunFailure } from './failure.js';
import type { DefinedDiskGenerator, DiskContext, DiskGenerator } from './generator.js';

export interface CommandOptions {
  /** In milliseconds. The compilation's own timeout applies too. */
  readonly timeout?: number;
  /** Laid over the worker's environment. `undefined` removes a variable. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

const KEPT_OUTPUT = 50_000;
/** How long output may still arrive after the exit, if something that escaped the kill holds the pipes. */
const DRAIN_MILLISECONDS = 500;

function environmentFor(root: string, own: CommandOptions['env']): NodeJS.ProcessEnv {
  const env = { ...process.env, ...own };
  const key = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  return {
    ...env,
    [key]: [...moduleFolders(root).map((folder) => `${folder}/.bin`), env[key] ?? []].flat().join(delimiter),
  };
}

/** On Windows a package's program is a `.cmd` shim, which only cmd.exe starts. cross-spawn quotes the arguments for it. */
function spawnerFor(program: string, args: readonly string[]): typeof spawn {
  if (process.platform !== 'win32') return spawn;
  // cmd.exe ends a command at a line break, and nothing can quote one.
  if (!/^node$|\.(exe|com)$/i.test(program) && args.some((each) => /[\r\n]/.test(each))) {
    throw misuse(
      `On Windows, ${show(program)} cannot be given an argument with a line break. Run its script with command(process.execPath, [script, …]).`,
    );
  }
  return engine().dependency('cross-spawn');
}

function withoutFolder(text: string, folder: string): string {
  return text.replaceAll(`${folder}/`, '').replaceAll(`${folder}/`.replaceAll('/', '\\'), '');
}

function run(
  program: string,
  args: readonly string[],
  options: CommandOptions,
  { dir, signal }: DiskContext,
  root: string,
): Promise<string> {
  const { killTree, track, setTimeout, clearTimeout } = engine();
  const isProjectFile = /[\\/]/.test(program) && !isAbsolute(program) && !isFile(resolve(dir, program));
  const child = spawnerFor(program, args)(isProjectFile ? resolve(root, program) : program, args, {
    cwd: dir,
    env: environmentFor(root, options.env),
    stdio: ['ignore', 'pipe', 'pipe'],
    // A process group of its own, so that all it starts can be ended with it.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  return new Promise((succeed, fail) => {
    child.on('error', ({ code }: NodeJS.ErrnoException) => {
      const reason =
        code === 'ENOENT'
          ? `it is neither in the node_modules/.bin of ${root} nor on PATH`
          : `it cannot be run (${code})`;
      fail(misuse(`command could not start ${show(program)}: ${reason}.`));
    });
    const { pid } = child;
    if (pid === undefined) return;
    track(pid, true);
    let [output, hasTimedOut] = ['', false];
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output += text;
        if (output.length > 2 * KEPT_OUTPUT)
          output = `${output.slice(0, KEPT_OUTPUT)}\n…\n${output.slice(-KEPT_OUTPUT / 2)}`;
      });
    }
    const stop = (): void => {
      hasTimedOut = true;
      killTree(pid);
    };
    let timer = options.timeout === undefined ? undefined : setTimeout(stop, options.timeout);
    signal.addEventListener('abort', stop);
    child.on('exit', () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      killTree(pid, false);
      track(pid, false);
      timer = setTimeout(() => [child.stdout, child.stderr].map((stream) => stream.destroy()), DRAIN_MILLISECONDS);
    });
    child.on('close', (code, endedBy) => {
      clearTimeout(timer);
      const said = withoutFolder(stripVTControlCharacters(output).replaceAll('\r\n', '\n'), dir).trim();
      const tail = said ? `:\n${said}` : '.';
      if (hasTimedOut)
        fail(new RunFailure(`did not finish within ${options.timeout} ms (its \`timeout\`)${tail}`, 'crash'));
      else if (code === null) fail(new RunFailure(`was ended by ${endedBy}${tail}`, 'crash'));
      else if (code !== 0)
        fail(new RunFailure(`exited with code ${code}${tail}`, showsBug(said) ? 'crash' : 'refusal'));
      else succeed(said);
    });
  });
}

/** The variables to lay beneath a command's own. One that sets its locale in any way keeps it. */
function beneath(own: CommandOptions['env'] = {}, varied: CommandOptions['env'] = {}): CommandOptions['env'] {
  const isOfLocale = (name: string): boolean => /^(LC_|LANG)/.test(name);
  const setsLocale = Object.keys(own).some(isOfLocale);
  return Object.fromEntries(Object.entries(varied).filter(([name]) => !setsLocale || !isOfLocale(name)));
}

function filesNamedBy(program: string, args: readonly string[], { root, dir }: Workspace): string[] {
  const values = args.map((argument) => argument.replace(/^--?[\w-]+=/, ''));
  const programs = [resolve(root, program), ...moduleFolders(root).map((folder) => resolve(folder, '.bin', program))];
  const files = [...programs, ...[program, ...values].map((path) => resolve(dir, path))].filter(isFile);
  return files.filter((file) => file !== process.execPath).map((file) => slash(realpathSync(file)));
}

const ENV: Rule = [
  'an object of strings',
  (value) => isRecord(value) && Object.values(value).every((each) => each === undefined || typeof each === 'string'),
];

/**
 * Adapts a command-line generator. It runs without a shell in a scratch folder that holds the sources, with the
 * project's `node_modules/.bin` on PATH. The files that appear there are the output.
 *
 * @example
 * command('openapi-typescript', ['api.json', '--output', 'api.ts'])
 */
export function command(program: string, args: readonly string[] = [], options: CommandOptions = {}): DiskGenerator {
  check("command's program", program, TEXT);
  check("command's arguments", args, STRINGS);
  checkShape("command's options", options, { timeout: MILLISECONDS, env: ENV });
  const generator: DefinedDiskGenerator = {
    kind: 'onDisk',
    noun: 'command',
    name: basename(program),
    run: (context, root, env) =>
      run(program, args, { ...options, env: { ...beneath(options.env, env), ...options.env } }, context, root),
    namedFiles: (workspace) => filesNamedBy(program, args, workspace),
  };
  return Object.freeze(generator);
}
