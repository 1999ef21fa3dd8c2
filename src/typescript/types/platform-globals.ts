import { type Identifier, isShorthandPropertyAssignment, type Node } from 'typescript/ast';
import { type Symbol as CompilerSymbol, DiagnosticCategory, SymbolFlags } from 'typescript/sync';
import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import type { NativeProgram } from '../programs/native.js';
import { typeScriptDiagnostic } from '../programs/program.js';
import { identifiersIn } from './identifiers.js';
import type { Reading } from './read-form.js';
import { readAll } from './read-members.js';
import { SHARED_GLOBALS } from './shared-globals.js';

const PLATFORM_FILE = /\/lib\.(dom|webworker|scripthost)[\w.]*\.d\.ts$|\/@types\/(node|bun|deno|web)\//;
const CANNOT_FIND_NAME = { code: 2304, category: DiagnosticCategory.Error };
const ANY_MEANING = SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace;

/** Errors for the globals in some files that only a browser has, or only Node. `files` are absolute. */
export function platformGlobalsIn(program: NativeProgram, files: readonly string[]): Diagnostic[] {
  const { api, checker, handle, workspace } = program;
  const [trees] = api.batch(readAll(files, (file) => handle.getSourceFile.gen(file)));
  const identifiers = trees
    .flatMap((tree) => identifiersIn(tree as Node))
    .filter(({ text }) => !SHARED_GLOBALS.has(text));
  const names = [...new Set(identifiers.map(({ text }) => text))];
  const [globals] = api.batch(readAll(names, (name) => checker.resolveName.gen(name, ANY_MEANING)));
  const ofPlatform = new Map<string, CompilerSymbol>();
  for (const symbol of globals) {
    const paths = Array.from(symbol?.declarations ?? [], ({ path }) => path);
    if (symbol && paths.length > 0 && paths.every((path) => PLATFORM_FILE.test(path)))
      ofPlatform.set(symbol.name, symbol);
  }

  function* meansGlobal(identifier: Identifier): Reading<boolean> {
    const { parent, text } = identifier;
    const symbol = isShorthandPropertyAssignment(parent)
      ? yield* checker.getShorthandAssignmentValueSymbol.gen(parent)
      : yield* checker.getSymbolAtLocation.gen(identifier);
    return symbol !== undefined && symbol.id === ofPlatform.get(text)?.id;
  }
  const suspects = identifiers.filter(({ text }) => ofPlatform.has(text));
  const [answers] = api.batch(readAll(suspects, meansGlobal));
  return suspects
    .filter((_, index) => answers[index])
    .map((identifier) => {
      const file = identifier.getSourceFile();
      const message = `Cannot find name '${identifier.text}'. It is not among the globals that browsers, Node and edge runtimes share.`;
      const at = file.getLineAndCharacterOfPosition(identifier.getStart());
      return typeScriptDiagnostic(workspace, CANNOT_FIND_NAME, message, file.fileName, at);
    });
}
