// The compiler says nothing of JavaScript, nor under `@ts-nocheck`. Node refuses such files all the same.
import { posix } from 'node:path';
import { moduleSyntaxOf, type WrittenImport } from '../compiler/module-syntax.js';
import { suppressionsIn } from '../compiler/suppressions.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Position } from '../diagnostics/positions.js';
import { engine } from '../engine/load.js';
import type { Session } from '../engine/session.js';
import { isInPackage, isJavaScript, isRelativeSpecifier, isRunnable, sourceNames } from '../sources/paths.js';
import type { Details } from './result.js';

/** The number that the compiler gives this fault in a file that it checks, and the words. */
type Fault = readonly [code: number, message: string];

function pathFault({ workspace }: Details, file: string, specifier: string): Fault | undefined {
  const path = posix.join(posix.dirname(file), specifier.replace(/[?#].*/, ''));
  const declarations = path.replace(/\.([cm]?)js$/, '.d.$1ts');
  if ([path, ...sourceNames(path), declarations].some((each) => workspace.has(each))) return undefined;
  return /\.([cm]?js|json)$/.test(path)
    ? [2307, `Node cannot find '${specifier}'.`]
    : [2834, `Node cannot find '${specifier}': it needs the file's whole name, with its extension.`];
}

function packageFault({ graph }: Details, file: string, specifier: string): Fault | undefined {
  if (graph.resolve(specifier, file, 'import').kind !== 'package') return undefined;
  try {
    engine().resolveFrom(specifier, file);
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A package that is not installed here may well be installed for the consumer.
    if (message.startsWith('Cannot find package')) return undefined;
    return [
      2307,
      `Node cannot find '${specifier}' (${code}): in a package without \`exports\`, it needs the file's whole name.`,
    ];
  }
}

function faultOf(
  details: Details,
  file: string,
  { specifier, hasAttributes, isByName }: WrittenImport,
): Fault | undefined {
  const fault = (isRelativeSpecifier(specifier) ? pathFault : packageFault)(details, file, specifier);
  if (fault || !specifier.endsWith('.json')) return fault;
  if (!hasAttributes) return [1543, "Node imports JSON only with { type: 'json' }."];
  return isByName ? [1544, 'Node gives JSON only as the default export.'] : undefined;
}

/** What Node would refuse in the generated files that the compiler leaves unchecked, in an ES module package. */
export function importsThatNodeRefuses(
  details: Details,
  files: ReadonlyMap<string, string>,
  session: Session,
): Diagnostic[] {
  const { graph, workspace } = details;
  return [...files].flatMap(([path, text]) => {
    if (!isRunnable(path) || isInPackage(path) || /\.c[jt]s$/.test(path)) return [];
    if (!isJavaScript(path) && suppressionsIn(session, path, text).length === 0) return [];
    const file = workspace.absolute(path);
    const { format, requests } = graph.record(file);
    // JavaScript that has a package.json of its own to make it CommonJS stays so for every consumer.
    if (isJavaScript(path) && format === 'cjs') return [];
    const { imports, commonJsNames } = moduleSyntaxOf(session, path, text);
    const error = ({ line, column }: Position, [code, message]: Fault): Diagnostic => ({
      severity: 'error',
      origin: 'typescript',
      code,
      message,
      file: path,
      line,
      column,
    });
    // An import of types alone is gone by the time that Node sees the file.
    const atRunTime = imports.filter(({ specifier }) => requests.some((each) => each.specifier === specifier));
    return [
      ...atRunTime.flatMap((each) => {
        const fault = faultOf(details, file, each);
        return fault ? [error(each, fault)] : [];
      }),
      ...commonJsNames.map((each) => error(each, [2304, `Node does not define '${each.name}' in an ES module.`])),
    ];
  });
}
