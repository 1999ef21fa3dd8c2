import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DiagnosticCategory } from 'typescript/sync';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { misuse } from '../../base/diagnostics/misuse.js';
import { clipLines } from '../../base/diagnostics/wording.js';
import { joinPath } from '../../base/sources/absolute-paths.js';
import { isFile } from '../../base/sources/tree.js';
import type { Workspace } from '../../base/sources/workspace.js';
import { engine } from '../process/load.js';
import { writeScratch } from '../process/scratch.js';
import type { NativeCompiler } from './native.js';
import { rejectOptions } from './options.js';
import { type Compiler, type Program, typeScriptDiagnostic } from './program.js';
import { projectFiles } from './project-files.js';

const REPORT = /^(?:(.+)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n {2}.*)*)/gm;

/** The executable behind a package's script, if it is found. A timeout would end the script and leave that running. */
function commandFor(script: string, version: string): [file: string, ...args: string[]] {
  try {
    const require = engine().requireFrom(realpathSync(script));
    const manifest = require.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
    const file = join(dirname(manifest), 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
    if (require(manifest).version === version && isFile(file)) return [file];
  } catch {
    // Another release may lay out its files in another way.
  }
  return [process.execPath, script];
}

function runTsc(script: string, version: string, own: NativeCompiler, workspace: Workspace): Diagnostic[] {
  const { config, files } = projectFiles(workspace, own.settings, own.options);
  const scratch = writeScratch(workspace.root, files);
  try {
    const left = engine().timeLeft();
    const [file, ...args] = commandFor(script, version);
    const run = spawnSync(file, [...args, '-p', config, '--pretty', 'false'], {
      cwd: scratch.dir,
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: left === Infinity ? undefined : Math.ceil(left) + 1,
    });
    if ((run.error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') engine().giveUp();
    const output = run.stdout.replaceAll('\r\n', '\n').replaceAll(`${scratch.dir}/`, '');
    const found = Array.from(output.matchAll(REPORT), ([, file, line, column, code, message = '']) => {
      const at = { line: Number(line) - 1, character: Number(column) - 1 };
      const real = file && joinPath(file.startsWith('../') ? scratch.dir : workspace.dir, file);
      return typeScriptDiagnostic(
        workspace,
        { code: Number(code), category: DiagnosticCategory.Error },
        message,
        real,
        at,
      );
    });
    if (run.status !== 0 && found.length === 0) {
      throw misuse(`${script} failed without naming an error:\n${clipLines(output + run.stderr, 12)}`);
    }
    const isExtended = (file: string): boolean => own.settings.tsconfig !== undefined && /^\.\.\/.*\.json$/.test(file);
    const refused = found.filter(({ file }) => file === undefined || file === config || isExtended(file));
    rejectOptions(
      own.settings,
      refused.map(({ code = 0, message }) => ({ code, text: message })),
    );
    return found;
  } finally {
    scratch.remove();
  }
}

/** Another TypeScript 7, whose API differs from release to release: its `tsc` checks the code, and ours emits. */
export function executableCompiler(script: string, version: string, own: NativeCompiler): Compiler {
  return {
    version,
    options: own.options,
    isOwn: true,
    open(workspace, overrides): Program {
      const program = own.open(workspace, overrides);
      return {
        diagnostics: (only) => {
          const found = runTsc(script, version, own, workspace);
          const wanted = found.filter(({ file = '' }) => only?.includes(workspace.absolute(file)) ?? true);
          // Syntax errors elsewhere keep tsc from checking the files asked for.
          return wanted.length === 0 && program.syntaxErrors().length > 0 ? found : wanted;
        },
        syntaxErrors: () => program.syntaxErrors(),
        emit: (file) => program.emit(file),
        resolve: (specifier, importer, by) => program.resolve(specifier, importer, by),
        close: () => program.close(),
      };
    },
  };
}
