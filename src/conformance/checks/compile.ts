import { list } from '../../base/diagnostics/wording.js';
import { isTypeScript } from '../../base/sources/paths.js';
import { withDeclarationErrors } from '../../fixture/pipeline/declarations.js';
import { resolveSettings } from '../../fixture/pipeline/options.js';
import { compileAhead, prepare } from '../../fixture/pipeline/pipeline.js';
import { describeTimeout } from '../../typescript/process/deadline.js';
import { engine } from '../../typescript/process/load.js';
import { withoutSubject } from '../output/case-tracer.js';
import type { CombinedOutput } from '../output/combined-output.js';
import { ERROR_IN_NO_DOCUMENT, findingOfError, findingsOfErrors, untilNoneIsNew } from '../output/errors.js';
import type { Document } from '../run/document.js';
import { type CheckDefinition, RAN } from './check.js';
import type { Findings } from './finding.js';

/** Only a document that is alone in its program can be blamed. */
function findingsOfTimeout({ documents, settings }: CombinedOutput): Findings {
  if (documents.length > 1) throw ERROR_IN_NO_DOCUMENT;
  const message = describeTimeout('The type check', settings.timeout);
  return new Map(documents.map((each) => [each, [{ check: 'compile', message, signature: 'hangs' }]]));
}

async function checkCompile(output: CombinedOutput, documents: readonly Document[]): Promise<Findings> {
  const { program, workspace, settings, compilers, graph, runsAsChecked } = output;
  const checked = settings.check === 'all' ? 'all' : 'files';
  const files = output.filesOf(documents, checked);
  const syntax = program.syntaxErrors().filter(({ file = '' }) => files.has(file));
  const unparsed = findingsOfErrors(output, syntax, 'Syntax error ', true);
  const lent = { compiler: compilers.judge, program: runsAsChecked ? program : undefined };
  const typeErrors = (some: readonly Document[]): Findings => {
    const roots = workspace.rootsAmong(output.filesOf(some, checked), compilers.judge.options);
    // A shared document mostly has some error, and would be compiled in vain.
    const alone = some.filter(({ cases }) => cases.length === 1);
    const errors = program.diagnostics(roots, () => compileAhead(graph, output.filesOf(alone, 'files').keys(), lent));
    const generated = workspace.rootsAmong(output.filesOf(some, 'files'));
    return findingsOfErrors(output, withDeclarationErrors(errors, generated, workspace, settings), '');
  };
  const parsed = documents.filter((each) => !unparsed.has(each));
  const mistyped = engine().checkWithin(settings.timeout, () => untilNoneIsNew(parsed, typeErrors));
  if (!mistyped) return findingsOfTimeout(output);
  const found = new Map([...unparsed, ...mistyped.value]);

  // swc may refuse what the compiler has accepted.
  for (const document of documents.filter((each) => !found.has(each))) {
    const [error] = await prepare(graph, output.filesOf([document], 'files').keys(), lent);
    if (error) found.set(document, [findingOfError(output, document, error, 'Syntax error: ', true)]);
  }
  return found;
}

/** The directive counts only among the comments that a file starts with. */
const OPENING_COMMENTS = /^(?:\s+|#!.*|\/\/.*|\/\*[\s\S]*?\*\/)*/;
const NOCHECK = /\/\/\/?\s*@ts-nocheck/i;

function filesWithNocheck({ files, cases }: Document): string[] {
  const found = [...files].filter(
    ([path, text]) => isTypeScript(path) && NOCHECK.test(OPENING_COMMENTS.exec(text)?.[0] ?? ''),
  );
  // It may be a case's own awkward text.
  const isFromCase = found.length > 0 && cases.some(({ snippet }) => JSON.stringify(snippet).includes('@ts-nocheck'));
  return isFromCase ? [] : found.map(([path]) => path);
}

function describeUnchecked(files: readonly string[]): string {
  const remedy = "to check them, pass `options` with `suppressions: 'ignore'`";
  return `@ts-nocheck turns off the check of types in ${list(files, 3)}; ${remedy}`;
}

export const COMPILE: CheckDefinition = {
  name: 'compile',
  isAlwaysOn: true,
  isFinal: true,
  advice: 'If the output needs a package or other compiler options, install it or pass `options`.',
  start({ spec }) {
    const ignoresSuppressions = resolveSettings(spec.options).suppressions === 'ignore';
    const uncheckedIn = (document: Document): string[] => (ignoresSuppressions ? [] : filesWithNocheck(document));
    const unchecked = new Set<string>();
    let checksTypes = true;
    return {
      async learn(plain) {
        checksTypes = uncheckedIn(plain).length === 0;
      },
      checkOutput(output, documents) {
        for (const file of documents.flatMap(uncheckedIn)) unchecked.add(withoutSubject(file, undefined, '<Name>'));
        return checkCompile(output, documents);
      },
      scopes: () => (checksTypes ? ['syntax', 'types'] : ['syntax']),
      note: () => (unchecked.size === 0 ? RAN : { ran: true, note: describeUnchecked([...unchecked].sort()) }),
    };
  },
};
