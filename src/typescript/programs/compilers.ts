import { join } from 'node:path';
import { engine } from '../process/load.js';
import { classicCompiler } from './classic.js';
import { executableCompiler } from './executable.js';
import { type Installation, isBefore, namedTypeScript, ownVersion, projectTypeScript } from './installations.js';
import { NativeCompiler } from './native.js';
import { removedOptions } from './older-options.js';
import type { Compiler, CompilerSettings } from './program.js';

export interface Compilers {
  /** Reads elements and types. */
  readonly native: NativeCompiler;
  /** Checks the code, and emits its JavaScript. */
  readonly judge: Compiler;
}

function isMisuse(value: unknown): value is Error {
  return (value as Error | undefined)?.name === 'MisuseError';
}

/** The result, or the misuse that it throws. */
function attempt<T>(action: () => T): T | Error {
  try {
    return action();
  } catch (error) {
    if (isMisuse(error)) return error;
    throw error;
  }
}

function ours(settings: CompilerSettings, dir: string): Compilers {
  const native = new NativeCompiler(engine().session(), settings, dir, { readsAs: settings.readsAs });
  return { native, judge: native };
}

function theirs({ version, folder, bin }: Installation, settings: CompilerSettings, dir: string): Compilers {
  if (version === ownVersion()) return ours(settings, dir);
  const native = new NativeCompiler(engine().session(), settings, dir, { readsAs: version });
  const judge = isBefore(version, 7)
    ? classicCompiler(folder, settings, dir)
    : executableCompiler(join(folder, bin?.tsc ?? 'bin/tsc'), version, native);
  return { native, judge };
}

/** Ours, unless the options are for an older TypeScript and the project has one. */
function byOptions(settings: CompilerSettings, dir: string): Compilers {
  const first = attempt(() => ours(settings, dir));
  if (!isMisuse(first) && removedOptions(first.native.options).length === 0) return first;
  const installed = projectTypeScript(settings.root);
  if (!installed || !isBefore(installed.version, 7)) {
    if (isMisuse(first)) throw first;
    return first;
  }
  const second = attempt(() => theirs(installed, settings, dir));
  if (!isMisuse(second)) return second;
  // A consumer's options may be newer than the project's compiler. If ours knows them all, it stands in.
  if (isMisuse(first) || Object.keys(settings.compilerOptions).length === 0) throw second;
  const native = new NativeCompiler(engine().session(), settings, dir, { readsAs: installed.version });
  return { native, judge: native };
}

/** The compilers for a fixture in `dir`, on the worker's running session. */
export function compilersFor(settings: CompilerSettings, dir: string): Compilers {
  const { typescript, root } = settings;
  return typescript === undefined ? byOptions(settings, dir) : theirs(namedTypeScript(typescript, root), settings, dir);
}

/**
 * Says which compiler found errors, and whether the project's own finds none. `accepts` repeats the check with the
 * settings that it is given, so call this only for a message that will be shown.
 */
export function describeJudge<Settings extends CompilerSettings>(
  settings: Settings,
  dir: string,
  accepts: (settings: Settings) => boolean,
): string {
  const { version } = compilersFor(settings, dir).judge;
  const installed = projectTypeScript(settings.root);
  const checkedBy = `Checked by TypeScript ${version}.`;
  if (!installed || installed.version === version) return checkedBy;
  if (attempt(() => accepts({ ...settings, typescript: 'typescript' })) !== true) return checkedBy;
  return (
    `${checkedBy} Your project's TypeScript ${installed.version} accepts this code. ` +
    "To let it judge, set the option { typescript: 'typescript' }."
  );
}
