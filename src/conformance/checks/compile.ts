// The checks `compile` and `consumers`.

import { type Diagnostic, isError } from '../../base/diagnostics/diagnostic.js';
import { renderAt } from '../../base/diagnostics/render.js';
import { clip, clipLines } from '../../base/diagnostics/wording.js';
import { isFolder } from '../../base/sources/tree.js';
import { errorsUnder, globalsErrors, type ResolvedConsumer } from '../../fixture/pipeline/consumers.js';
import { withDeclarationErrors } from '../../fixture/pipeline/declarations.js';
import { prepare } from '../../fixture/pipeline/pipeline.js';
import { moduleFolders } from '../../typescript/process/scratch.js';
import { placeOf } from '../model/features.js';
import type { Document } from '../run/document.js';
import { type Finding, gist, LACKS_PACKAGE } from '../run/finding.js';
import type { Site } from '../run/site.js';

export type Findings = Map<Document, Finding[]>;

/** Thrown for an error that lies in no document's folder, so that they must be checked apart. */
export const UNPLACED: unique symbol = Symbol('unplaced');

const CANNOT_FIND_MODULE = 2307;

function isInstalled(specifier: string, root: string): boolean {
  const name = specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');
  return moduleFolders(root).some((folder) => isFolder(`${folder}/${name}`));
}

function findingOf(site: Site, document: Document, given: Diagnostic, heading: string, isSyntax: boolean): Finding {
  const error = { ...given, ...site.placeIn(given), message: site.tidy(given.message) };
  const { owners, texts } = document;
  const code = error.code === undefined ? '' : `TS${error.code}: `;
  const [first = '', ...more] = clipLines(error.message, 4).split('\n');
  const line = owners.linesOf(error.file ?? '')[(error.line ?? 1) - 1] ?? '';
  const column = error.column ?? 1;
  const specifier =
    error.code === CANNOT_FIND_MODULE ? /^['"](@?\w[^'":]*)/.exec(line.slice(column - 1))?.[1] : undefined;
  if (specifier !== undefined && heading === '' && !isInstalled(specifier, site.settings.root)) {
    const message = `The output imports ${specifier}, which is not installed\n${renderAt(error, texts)}`;
    return { check: 'adapter', message, signature: LACKS_PACKAGE, suspects: owners.behind(error) };
  }
  const owner = owners.at(error);
  // What an error is about tells its cause, unless that is the case's own awkward name.
  const about =
    owner && placeOf(owner) && !heading
      ? undefined
      : /'([^']*)'/.exec(first)?.[1]?.replace(/\S*case[_-]?[a-z]{9}\S*/gi, '');
  // A member, as in `globalThis.Map`, is not what a type of that name can hide.
  const unqualified = line.replace(/(?<=[\w$)\]?])\.[\w$]+/g, (member) => ' '.repeat(member.length));
  return {
    check: 'compile',
    // One fault can give hundreds of errors in a long file, of which one is shown.
    get message() {
      return [`${heading}${code}${clip(first, 200)}`, ...more, renderAt(error, texts)].filter(Boolean).join('\n');
    },
    signature: isSyntax ? 'syntax' : `${heading}${error.code ?? gist(first)} ${about ?? ''}`,
    isVague: isSyntax || about === undefined,
    // A string or a comment that is left open swallows its neighbours, so a syntax error can be far from its cause.
    owner: isSyntax ? undefined : owner,
    suspects: isSyntax ? owners.around(error) : owners.behind(error),
    clue: `${error.file} ${first.match(/'.*'/)?.[0] ?? ''} ${unqualified.slice(Math.max(column - 15, 0), column + 20)}`,
  };
}

function sortOut(site: Site, errors: readonly Diagnostic[], heading: string, isSyntax = false): Findings {
  const found: Findings = new Map();
  for (const error of errors.filter(isError)) {
    const document = site.documentAt(error);
    if (!document) throw UNPLACED;
    const findings = found.get(document) ?? [];
    // A case shows one error only.
    if (document.cases.length > 1 || findings.length === 0)
      findings.push(findingOf(site, document, error, heading, isSyntax));
    found.set(document, findings);
  }
  return found;
}

/** Where one kind of error hides another, asks again about the documents that have shown none. */
function untilNoneIsNew(documents: readonly Document[], find: (documents: readonly Document[]) => Findings): Findings {
  const found = documents.length === 0 ? new Map() : find(documents);
  const clean = documents.filter((each) => !found.has(each));
  return clean.length === documents.length ? found : new Map([...found, ...untilNoneIsNew(clean, find)]);
}

export async function checkCompile(site: Site): Promise<Findings> {
  const { documents, program, workspace, settings, compilers, graph } = site;
  const checked = settings.check === 'all' ? 'all' : 'files';
  const files = site.gather(documents, checked);
  const syntax = program.syntaxErrors().filter(({ file = '' }) => files.has(file));
  const unparsed = sortOut(site, syntax, 'Syntax error ', true);
  const typeErrors = (some: readonly Document[]): Findings => {
    const errors = program.diagnostics(workspace.rootsAmong(site.gather(some, checked), compilers.judge.options));
    const generated = workspace.rootsAmong(site.gather(some, 'files'));
    return sortOut(site, withDeclarationErrors(errors, generated, workspace, settings), '');
  };
  const parsed = documents.filter((each) => !unparsed.has(each));
  const found = new Map([...unparsed, ...untilNoneIsNew(parsed, typeErrors)]);

  const runsAsChecked = settings.suppressions === 'respect' && documents.every(({ stripped }) => stripped.size === 0);
  const lent = { compiler: compilers.judge, program: runsAsChecked ? program : undefined };
  for (const document of documents.filter((each) => !found.has(each))) {
    const [error] = await prepare(graph, site.gather([document], 'files').keys(), lent);
    if (error) found.set(document, [findingOf(site, document, error, 'Syntax error: ', true)]);
  }
  return found;
}

export function checkConsumer(site: Site, documents: readonly Document[], consumer: ResolvedConsumer): Findings {
  const find = (some: readonly Document[]): Findings => {
    const files = site.gather(some, 'files');
    const details = site.detailsOf(files);
    // `server` has the options that these files have just compiled under.
    const errors =
      consumer.alsoChecks === 'globals'
        ? globalsErrors(details, site.native, site.workspace.rootsAmong(files, site.compilers.native.options))
        : errorsUnder(details, consumer);
    return sortOut(site, errors, `Under ${consumer.name}, `);
  };
  const found =
    consumer.alsoChecks === 'globals' && documents.length > 0 ? find(documents) : untilNoneIsNew(documents, find);
  const relabel = (finding: Finding): Finding => ({ ...finding, check: 'consumers', isVague: false });
  return new Map(Array.from(found, ([document, findings]) => [document, findings.map(relabel)]));
}
