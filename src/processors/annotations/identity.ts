// Decides whether a decorator in the code is a given annotation object, by where each was declared.
import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { SyntaxKind as K } from 'typescript/ast';
import type { Symbol as CompilerSymbol } from 'typescript/sync';
import { compiledName, isDeclaration, isTypeScript, slash, toPath } from '../../base/sources/paths.js';
import { isFile, readText } from '../../base/sources/tree.js';
import { parseManifest } from '../../base/sources/workspace.js';
import type { Annotation } from '../elements/annotation.js';
import { exportsOf, isSameSymbol, modulesNamed } from '../elements/symbols.js';
import { isConstant, keywordsOf, nameOf, type Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { DEFINED_AT } from './define.js';
import { withoutParentheses } from './marks.js';
import { plainlyDefinedName } from './plain-definition.js';

const definitionFiles = new WeakMap<Annotation, string | undefined>();

/** The file that called `defineAnnotation`. */
export function definitionFile(annotation: Annotation): string | undefined {
  if (!definitionFiles.has(annotation)) {
    // The stack's first frame is `defineAnnotation` itself, and the second its caller.
    const caller = (annotation as { [DEFINED_AT]?: Error })[DEFINED_AT]?.stack?.match(/^\s+at .*/gm)?.[1] ?? '';
    const location = /(?:\(|at (?:async )?)((?:file:|\/|[a-z]:[\\/]).*?):\d+:\d+\)?$/i.exec(caller)?.[1];
    const file = location && toPath(location);
    definitionFiles.set(annotation, file && isFile(file) ? slash(realpathSync(file)) : undefined);
  }
  return definitionFiles.get(annotation);
}

/** Follows `const Short = Annotation` and `const { Annotation } = namespace` to the first declaration. */
export function original(view: View, symbol: CompilerSymbol): CompilerSymbol {
  const seen = new Set([symbol]);
  for (const current of seen) {
    const declaration = current.valueDeclaration?.resolve() as Syntax | undefined;
    const value = declaration?.kind === K.ExportAssignment ? declaration.expression : declaration?.initializer;
    let next: CompilerSymbol | undefined;
    if (declaration?.kind === K.BindingElement) {
      const key = declaration.propertyName?.text ?? nameOf(declaration);
      next = view.targetOf(view.typeAt(declaration.parent).getProperty(key));
    } else if (declaration?.kind === K.ShorthandPropertyAssignment) {
      next = view.targetOf(view.checker.getShorthandAssignmentValueSymbol(declaration));
    } else if (declaration && value && (declaration.kind !== K.VariableDeclaration || isConstant(declaration))) {
      const name = withoutParentheses(value);
      if (name.kind === K.Identifier || name.kind === K.PropertyAccessExpression) next = view.symbolAt(name);
    }
    if (next) seen.add(next);
  }
  return [...seen].at(-1) ?? symbol;
}

/** The name and file of the `defineAnnotation` call that a symbol stands for, if it stands for one. */
function declaredAnnotation(view: View, symbol: CompilerSymbol): { name: string; file: string } | undefined {
  const declaration = symbol.valueDeclaration?.resolve() as Syntax | undefined;
  if (!declaration) return undefined;
  const file = declaration.getSourceFile().fileName;
  const plainName = plainlyDefinedName(declaration);
  if (plainName !== undefined) return { name: plainName, file };
  const type = view.checker.getTypeOfPropertyOfType(view.checker.getTypeOfSymbol(symbol), 'annotationName');
  if (!type) return undefined;
  const written = (declaration.initializer ?? declaration.expression)?.arguments?.[0];
  const name = type.isStringLiteralType() ? type.value : written?.kind === K.StringLiteral ? written.text : symbol.name;
  return { name: name ?? symbol.name, file };
}

function packageOf(file: string): string | undefined {
  for (let folder = posix.dirname(file); folder !== posix.dirname(folder); folder = posix.dirname(folder)) {
    const { name } = parseManifest(readText(`${folder}/package.json`) ?? '{}');
    if (typeof name === 'string') return name;
  }
  return undefined;
}

/** Whether a file has no exports, as a test file has none: then no fixture can import what it defines. */
function exportsNothing(view: View, file: string): boolean {
  const retained = view.program.api.createSourceFileFromFile(file);
  retained.dispose();
  const { statements, commonJsModuleIndicator } = retained.sourceFile as unknown as Syntax & {
    commonJsModuleIndicator?: Syntax;
  };
  const exports = (node: Syntax): boolean =>
    node.kind === K.ExportDeclaration || node.kind === K.ExportAssignment || keywordsOf(node).includes('export');
  return (
    !Array.from(statements ?? []).some(exports) &&
    !(commonJsModuleIndicator && /\bexports\b/.test(retained.sourceFile.text))
  );
}

/** Whether the file that the compiler has for an annotation (`declared`) is the one that ran `defineAnnotation`. */
function isSameFile(view: View, declared: string, defined: string | undefined): boolean {
  if (defined === undefined || compiledName(declared) === compiledName(defined)) return true;
  if (view.workspace.files.has(view.workspace.relative(declared))) return exportsNothing(view, defined);
  // A build tool may have moved either of them, but not out of its package.
  const isBuilt = isDeclaration(declared) || !isTypeScript(defined);
  return isBuilt ? packageOf(declared) === packageOf(defined) : slash(realpathSync(declared)) === defined;
}

/** For someone else's decorator: whether `symbol` is what the package `from` exports under the annotation's name. */
function isExportOf(
  view: View,
  symbol: CompilerSymbol,
  { from = '', annotationName }: Annotation,
  usedIn: string,
): boolean {
  const importer = from.startsWith('.') ? view.workspace.absolute('index.ts') : usedIn;
  return modulesNamed(view, from, importer).some((module) => {
    const exported = exportsOf(view, module).get(annotationName);
    return exported !== undefined && isSameSymbol(symbol, original(view, exported));
  });
}

/** Whether a decorator is made by calling this annotation: `const A = Annotation(…)`, or a function that returns that. */
export function isMadeFrom(view: View, symbol: CompilerSymbol, annotation: Annotation, usedIn: string): boolean {
  const makers = view.memo.get('makers', () => new Map<CompilerSymbol, CompilerSymbol | undefined>());
  if (!makers.has(symbol)) {
    const handle = original(view, symbol).valueDeclaration;
    const declaration = handle && !isDeclaration(handle.path) ? (handle.resolve() as Syntax | undefined) : undefined;
    const value = declaration?.initializer ?? declaration;
    const last = Array.from(value?.body?.statements ?? []).at(-1);
    const made = last?.kind === K.ReturnStatement ? last.expression : (value?.body ?? value);
    makers.set(symbol, made?.kind === K.CallExpression ? view.symbolAt(made.expression as Syntax) : undefined);
  }
  const maker = makers.get(symbol);
  return maker !== undefined && isUseOf(view, maker, annotation, usedIn);
}

/** Whether a decorator that resolves to `symbol` in the file `usedIn` is this annotation. */
export function isUseOf(view: View, symbol: CompilerSymbol, annotation: Annotation, usedIn: string): boolean {
  const answers = view.memo.get('identities', () => new Map<Annotation, Map<CompilerSymbol, boolean>>());
  const known = answers.get(annotation) ?? new Map<CompilerSymbol, boolean>();
  answers.set(annotation, known);
  if (!known.has(symbol)) {
    const first = original(view, symbol);
    const declared = annotation.from === undefined ? declaredAnnotation(view, first) : undefined;
    const isOurs =
      declared?.name === annotation.annotationName && isSameFile(view, declared.file, definitionFile(annotation));
    known.set(symbol, isOurs || (annotation.from !== undefined && isExportOf(view, first, annotation, usedIn)));
  }
  return known.get(symbol) ?? false;
}
