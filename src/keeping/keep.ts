// The option `keep`: a copy of a fixture on disk, for editors, debuggers and coverage. It is never read back.
import type { NativeCompiler, NativeProgram } from '../compiler/native.js';
import { withProgram } from '../compiler/program.js';
import { withSpecifiers } from '../compiler/specifiers.js';
import { joinPath, parentOf } from '../sources/absolute-paths.js';
import {
  compiledName,
  isCode,
  isDeclaration,
  isInPackage,
  isInside,
  isRelativeSpecifier,
  isRunnable,
  relativePath,
} from '../sources/paths.js';
import { isFile } from '../sources/tree.js';
import type { Workspace } from '../sources/workspace.js';
import { declarationFilesOf, valueExportsOf } from '../typing/declaration-files.js';
import { claimName } from './claims.js';
import { hashOf } from './hash.js';
import { Store, TYPES } from './store.js';

/** Files that a runner would take for tests, or whose change makes it run every test again. */
const SETS_OFF_RUNNERS =
  /(^|\/)(package\.json|vite(st)?\.config\.[^/]*|[^/]*\.(test|spec)\.[cm]?[jt]sx?)$|(^|\/)__(tests|mocks)__\//;

/** JavaScript gets types too, and a file is declared even where `isolatedDeclarations` would refuse. */
const FOR_DECLARATIONS = { allowJs: true, isolatedDeclarations: false };

/** Makes the specifiers in a file lead to the same files once the fixture lies in `folder`. */
function moved(compiler: NativeCompiler, program: NativeProgram, folder: string, path: string, text: string): string {
  const { workspace } = program;
  const from = parentOf(joinPath(folder, path));
  return withSpecifiers(compiler.session, path, text, (specifier) => {
    const found = program.resolve(specifier, workspace.absolute(path), 'import');
    if (!found || (found.isPackage && !isRelativeSpecifier(specifier))) return undefined;
    const isOwn = isInside(workspace.dir, found.file);
    // Declarations are read under the user's options, which may ask for an extension.
    if (isOwn && isRelativeSpecifier(specifier) && !isDeclaration(path)) return undefined;
    const target = relativePath(
      from,
      compiledName(isOwn ? joinPath(folder, workspace.relative(found.file)) : found.file),
    );
    return isRelativeSpecifier(target) ? target : `./${target}`;
  });
}

/** The file that adds a fixture to the global interface from which `compile` takes its types. */
function registration(name: string, program: NativeProgram, declared: ReadonlyMap<string, string>): string {
  const { workspace } = program;
  const quoted = (text: string): string => JSON.stringify(text);
  const declarationsOf = (path: string): string => path.replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts');
  const typeOf = (path: string): string =>
    declared.has(declarationsOf(path)) || declared.has(path)
      ? `typeof import(${quoted(`./${name}/${compiledName(path).replace(/\.jsx$/, '.js')}`)})`
      : 'Record<string, any>';
  const runnable = [...workspace.files.keys()].filter((path) => isRunnable(path) && !isInPackage(path));
  const typed = runnable.map((path) => (workspace.files.has(declarationsOf(path)) ? declarationsOf(path) : path));
  const picks = Array.from(
    valueExportsOf(
      program,
      typed.map((path) => workspace.absolute(path)),
    ),
    ([path, names]) => `Pick<${typeOf(path)}, ${names.map(quoted).join(' | ')}>`,
  );
  const files = new Map(runnable.flatMap((path) => [path, compiledName(path)].map((key) => [key, typeOf(path)])));
  return `// @ts-nocheck
export {};
declare global {
  interface VitestEnvironmentGeneratedKept {
    ${quoted(name)}: {
      module: ${picks.join('\n        & ') || '{}'};
      files: {${Array.from(files, ([path, type]) => `\n        ${quoted(path)}: ${type};`).join('')}
      };
    };
  }
}
`;
}

export function keptFolderOf(root: string, name: string): string {
  return new Store(root, name).absolute(name);
}

/** Writes a fixture to `.generated/<name>`. Its types are written only if it compiles; until then the last ones stay. */
export function keep(name: string, workspace: Workspace, compiler: NativeCompiler, compiles: boolean): void {
  const store = new Store(workspace.root, name);
  const sorted = [...workspace.files].sort(([a], [b]) => (a < b ? -1 : 1));
  claimName(workspace.root, name, hashOf(sorted));
  const record = store.record();
  const fixture = hashOf([sorted, compiler.options]);
  const oldTypes = record.files.filter((path) => path.startsWith(`${TYPES}/`));
  const areTypesCurrent = record.typesOf === fixture && oldTypes.every((path) => isFile(store.absolute(path)));

  withProgram(compiler.open(workspace, FOR_DECLARATIONS), (program) => {
    const files = new Map<string, string>();
    const add = (folder: string, path: string, text: string, heading = ''): void => {
      const placed = isCode(path) ? moved(compiler, program, store.absolute(folder), path, text) : text;
      files.set(`${folder}/${path}`, heading + placed);
    };
    for (const [path, text] of sorted) if (!SETS_OFF_RUNNERS.test(path)) add(name, path, text);
    if (!compiles || areTypesCurrent) return store.write(files, oldTypes, record.typesOf);
    const declared = declarationFilesOf(program, workspace.rootNames(FOR_DECLARATIONS));
    // They have been judged under the fixture's options, and must not fail the user's `tsc` under others.
    for (const [path, text] of declared) add(`${TYPES}/${name}`, path, text.replace(/^#!/, '//'), '// @ts-nocheck\n');
    files.set(`${TYPES}/${name}.d.ts`, registration(name, program, declared));
    store.write(files, [], fixture);
  });
}
