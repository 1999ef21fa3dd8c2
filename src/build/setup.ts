import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { misuse } from '../base/diagnostics/misuse.js';
import { list } from '../base/diagnostics/wording.js';
import { joinPath, parentOf } from '../base/sources/absolute-paths.js';
import { isRelativeSpecifier, relativePath } from '../base/sources/paths.js';
import { isFile, isFolder } from '../base/sources/tree.js';
import { engine } from '../typescript/process/load.js';
import type { Session } from '../typescript/process/session.js';
import { classicCompiler } from '../typescript/programs/classic.js';
import type { Compilers } from '../typescript/programs/compilers.js';
import {
  type Installation,
  isBefore,
  namedTypeScript,
  ownVersion,
  projectTypeScript,
  tooOldTypeScript,
} from '../typescript/programs/installations.js';
import { NativeCompiler } from '../typescript/programs/native.js';
import { removedOptions } from '../typescript/programs/older-options.js';
import { type Configuration, locateProject, type Project, readConfiguration } from './project.js';

type Parsed = ReturnType<Session['api']['parseConfigFile']>;

/** What a project's package.json and tsconfig say. */
export interface Setup extends Project {
  readonly session: Session;
  readonly configuration: Configuration & { readonly processors: readonly string[] };
  readonly parsed: Parsed;
  /** The TypeScript 5 or 6 that the project is written for. */
  readonly older: Installation | undefined;
}

/** Of the projects that a tsconfig without files refers to, the one in its package that holds the application. */
function applicationAmong({ projectReferences = [] }: Parsed, root: string, session: Session): string | undefined {
  const candidates = projectReferences
    .map(({ path }) => (isFolder(path) ? joinPath(path, 'tsconfig.json') : path))
    .filter((file) => isFile(file) && locateProject(root, file).root === root)
    .map((file) => ({ file, sources: session.api.parseConfigFile(file).fileNames }));
  const entry = candidates.find(({ sources }) =>
    sources.some((file) => /^src\/(main|index)\.\w+$/.test(relativePath(root, file))),
  );
  return (entry ?? candidates.toSorted((a, b) => b.sources.length - a.sources.length)[0])?.file;
}

function olderTypeScript(root: string, named: string | undefined): Installation | undefined {
  const installed = named === undefined ? projectTypeScript(root) : namedTypeScript(named, root);
  if (!installed || isBefore(installed.version, 7)) return installed;
  if (named === undefined || installed.version === ownVersion()) return undefined;
  throw misuse(
    `package.json names TypeScript ${installed.version} for the build, which can use only 5, 6 or its own ${ownVersion()}.`,
  );
}

export function readSetup({ root, tsconfig: named }: Project): Setup {
  const session = engine().session();
  const { processors, ...others } = readConfiguration(`${root}/package.json`);
  if (processors === undefined) {
    throw misuse(
      `${root}/package.json names no processors. Add, for example: "generated": { "processors": ["./tools/processor.ts"] }`,
    );
  }
  const first = session.api.parseConfigFile(named);
  const tsconfig = (first.fileNames.length === 0 && applicationAmong(first, root, session)) || named;
  const parsed = tsconfig === named ? first : session.api.parseConfigFile(tsconfig);
  const older = olderTypeScript(root, others.typescript);
  return { root, tsconfig, session, configuration: { ...others, processors }, parsed, older };
}

/** The tsconfig, and those that it extends by a path, at any depth. */
export function tsconfigsOf({ tsconfig, session }: Setup): string[] {
  const files = new Set([tsconfig]);
  for (const file of files) {
    const config = session.api.readConfigFile(file).config as { extends?: unknown } | undefined;
    for (const base of [config?.extends].flat()) {
      if (typeof base !== 'string' || !isRelativeSpecifier(base)) continue;
      const found = [base, `${base}.json`].map((path) => joinPath(parentOf(file), path)).find(isFile);
      if (found) files.add(found);
    }
  }
  return [...files];
}

export function emitFoldersOf({ parsed: { options } }: Setup): string[] {
  return [options.outDir, options.declarationDir].flatMap((folder) => folder ?? []);
}

/** Whether two set-ups differ in nothing but their lists of files. */
export function isSameSetup(first: Setup, second: Setup): boolean {
  const text = ({ session, parsed: { fileNames, ...parsed }, ...rest }: Setup): string =>
    JSON.stringify([rest, parsed]);
  return first.session === second.session && text(first) === text(second);
}

export interface BuildCompilers extends Compilers {
  readonly notes: readonly Diagnostic[];
}

function canRun({ folder }: Installation): boolean {
  try {
    return Boolean(engine().requireFrom(joinPath(folder, 'package.json')).resolve(folder));
  } catch {
    return false;
  }
}

export function compilersOf({ root, tsconfig, session, parsed, older }: Setup): BuildCompilers {
  const { projectReferences: references, fileNames } = parsed;
  const settings = { root, tsconfig, compilerOptions: {}, alias: {} };
  const removed = removedOptions({ ...parsed.options });
  // If no older TypeScript is installed, options that version 7 has removed are read as version 6 reads them.
  const readsAs = older?.version ?? (removed.length > 0 ? '6.0' : undefined);
  const native = new NativeCompiler(session, settings, root, { readsAs, references });
  if (fileNames.length === 0) {
    const advice = references?.length ? ' Name one of the projects that it references instead.' : '';
    throw misuse(`${relativePath(root, tsconfig)} includes no files.${advice}`);
  }
  if (older && canRun(older))
    return { native, judge: classicCompiler(older.folder, settings, root, references), notes: [] };
  const tooOld = tooOldTypeScript(root);
  let reason = readsAs && `the project has no TypeScript 5 or 6, which its tsconfig needs for ${list(removed)}`;
  if (tooOld) reason = `the project's TypeScript ${tooOld} is too old: the build can use 5.0 and later`;
  if (older) reason = `the project's TypeScript ${older.version} is not fully installed`;
  const message = `TypeScript ${native.version} has checked the code with the nearest options that it has, because ${reason}.`;
  return { native, judge: native, notes: reason ? [{ severity: 'note', origin: 'generator', message }] : [] };
}
