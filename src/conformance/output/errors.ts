// Turns the compiler's errors into findings, each with its document and, where possible, its case.

import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.js';
import { renderAt } from '../../base/diagnostics/render.js';
import { clip, clipLines } from '../../base/diagnostics/wording.js';
import { isFolder } from '../../base/sources/tree.js';
import { moduleFolders } from '../../typescript/process/scratch.js';
import { type Finding, type Findings, LACKS_PACKAGE, signatureOf } from '../checks/finding.js';
import { placeOf } from '../report/features.js';
import type { Document } from '../run/document.js';
import type { CombinedOutput } from './combined-output.js';
import { traitsOfError } from './traits.js';

/** Thrown for an error that lies in no document's folder, so the documents must be checked in smaller groups. */
export const ERROR_IN_NO_DOCUMENT: unique symbol = Symbol('unplaced');

const CANNOT_FIND_MODULE = 2307;

function isInstalled(specifier: string, root: string): boolean {
  const name = specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');
  return moduleFolders(root).some((folder) => isFolder(`${folder}/${name}`));
}

export function findingOfError(
  output: CombinedOutput,
  document: Document,
  given: Diagnostic,
  heading: string,
  isSyntax: boolean,
): Finding {
  const error = { ...given, ...output.placeIn(given), message: output.tidy(given.message) };
  const { tracer, texts } = document;
  const code = error.code === undefined ? '' : `TS${error.code}: `;
  const [first = '', ...more] = clipLines(error.message, 4).split('\n');
  const line = tracer.linesOf(error.file ?? '')[(error.line ?? 1) - 1] ?? '';
  const column = error.column ?? 1;
  const specifier =
    error.code === CANNOT_FIND_MODULE ? /^['"](@?\w[^'":]*)/.exec(line.slice(column - 1))?.[1] : undefined;
  if (specifier !== undefined && heading === '' && !isInstalled(specifier, output.settings.root)) {
    const message = `The output imports ${specifier}, which is not installed\n${renderAt(error, texts)}`;
    return { check: 'adapter', message, signature: LACKS_PACKAGE, suspects: tracer.behind(error) };
  }
  // A file with a syntax error has no tree to ask.
  const owner = isSyntax && document.cases.length > 1 ? undefined : tracer.at(error);
  // The first thing that an error quotes tells its causes apart, unless that is the case's own awkward name.
  const about =
    owner && placeOf(owner) && !heading
      ? undefined
      : /'([^']*)'/.exec(first)?.[1]?.replace(/\S*case[_-]?[a-z]{9}\S*/gi, '');
  // A case that declares `Map` cannot break `globalThis.Map`, so members are left out of the clue.
  const unqualified = line.replace(/(?<=[\w$)\]?])\.[\w$]+/g, (member) => ' '.repeat(member.length));
  return {
    check: 'compile',
    // One fault can give hundreds of errors in a long file, of which one is shown.
    get message() {
      return [`${heading}${code}${clip(first, 200)}`, ...more, renderAt(error, texts)].filter(Boolean).join('\n');
    },
    signature: isSyntax ? 'syntax' : `${heading}${error.code ?? signatureOf(first)} ${about ?? ''}`,
    traits: traitsOfError(error.code, heading + first, line, column, owner, isSyntax),
    isVague: isSyntax || about === undefined,
    // A string or a comment that is left open swallows its neighbours, so a syntax error can be far from its cause.
    owner: isSyntax ? undefined : owner,
    suspects: isSyntax ? tracer.around(error) : tracer.behind(error),
    clue: `${error.file} ${first.match(/'.*'/)?.[0] ?? ''} ${unqualified.slice(Math.max(column - 15, 0), column + 20)}`,
  };
}

export function findingsOfErrors(
  output: CombinedOutput,
  errors: readonly Diagnostic[],
  heading: string,
  isSyntax = false,
): Findings {
  const found: Findings = new Map();
  for (const error of errors.filter(isError)) {
    const document = output.documentAt(error);
    if (!document) throw ERROR_IN_NO_DOCUMENT;
    const findings = found.get(document) ?? [];
    // A case shows one error only.
    if (document.cases.length > 1 || findings.length === 0)
      findings.push(findingOfError(output, document, error, heading, isSyntax));
    found.set(document, findings);
  }
  return found;
}

/** Where one kind of error hides another, asks again about the documents that have shown none. */
export function untilNoneIsNew(
  documents: readonly Document[],
  find: (documents: readonly Document[]) => Findings,
): Findings {
  const found = documents.length === 0 ? new Map() : find(documents);
  const clean = documents.filter((each) => !found.has(each));
  return clean.length === documents.length ? found : new Map([...found, ...untilNoneIsNew(clean, find)]);
}
