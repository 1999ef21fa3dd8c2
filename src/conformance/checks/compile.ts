import { withDeclarationErrors } from '../../fixture/pipeline/declarations.js';
import { prepare } from '../../fixture/pipeline/pipeline.js';
import type { CombinedOutput } from '../output/combined-output.js';
import { findingOfError, findingsOfErrors, untilNoneIsNew } from '../output/errors.js';
import type { Document } from '../run/document.js';
import { type CheckDefinition, RAN } from './check.js';
import type { Findings } from './finding.js';

async function checkCompile(output: CombinedOutput, documents: readonly Document[]): Promise<Findings> {
  const { program, workspace, settings, compilers, graph, runsAsChecked } = output;
  const checked = settings.check === 'all' ? 'all' : 'files';
  const files = output.filesOf(documents, checked);
  const syntax = program.syntaxErrors().filter(({ file = '' }) => files.has(file));
  const unparsed = findingsOfErrors(output, syntax, 'Syntax error ', true);
  const typeErrors = (some: readonly Document[]): Findings => {
    const errors = program.diagnostics(workspace.rootsAmong(output.filesOf(some, checked), compilers.judge.options));
    const generated = workspace.rootsAmong(output.filesOf(some, 'files'));
    return findingsOfErrors(output, withDeclarationErrors(errors, generated, workspace, settings), '');
  };
  const parsed = documents.filter((each) => !unparsed.has(each));
  const found = new Map([...unparsed, ...untilNoneIsNew(parsed, typeErrors)]);

  // swc may refuse what the compiler has accepted.
  const lent = { compiler: compilers.judge, program: runsAsChecked ? program : undefined };
  for (const document of documents.filter((each) => !found.has(each))) {
    const [error] = await prepare(graph, output.filesOf([document], 'files').keys(), lent);
    if (error) found.set(document, [findingOfError(output, document, error, 'Syntax error: ', true)]);
  }
  return found;
}

export const COMPILE: CheckDefinition = {
  name: 'compile',
  isAlwaysOn: true,
  isFinal: true,
  advice: 'If the output needs a package or other compiler options, install it or pass `options`.',
  start: () => ({ checkOutput: checkCompile, note: () => RAN }),
};
