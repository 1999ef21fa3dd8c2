// Writes a type that our own model does not hold in full, by way of the compiler's text for it.
import { posix } from 'node:path';
import { type Symbol as CompilerSymbol, NodeBuilderFlags, SymbolFlags } from 'typescript/sync';
import { isRelativeSpecifier } from '../sources/paths.js';
import { globalReference, PARTS, type Part } from '../writer/parts.js';
import { referenceToSymbol } from './reference.js';
import { exportsOf, globalSymbol } from './symbols.js';
import type { Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import type { View } from './view.js';

const FLAGS = NodeBuilderFlags.NoTruncation | NodeBuilderFlags.IgnoreErrors;
const ENDINGS = ['.ts', '.tsx', '.d.ts', '.mts', '.d.mts', '.cts', '.d.cts', '/index.ts', '/index.d.ts'];
const DECLARED = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum | SymbolFlags.TypeAlias;
/** An import type, a string, or a capitalised name that is neither a key nor qualified. */
const TOKEN =
  /(import\("[^"]*"(?:, \{.*?\} \})?\)(?:\.[$\p{ID_Continue}]+)?|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![.$\p{ID_Continue}])\p{Lu}[$\p{ID_Continue}]*(?![$\p{ID_Continue}]|\??:))/u;

/** A small library file. Seen from there, all that a module exports is printed as `import("…").Name`. */
function neutralFile(view: View): Syntax | undefined {
  return view.memo.get('neutral file', () => {
    const file = view.program.handle.getSourceFileNames().find((name) => name.endsWith('/lib.decorators.legacy.d.ts'));
    return file === undefined ? undefined : view.sourceFile(file);
  });
}

function moduleNamed(view: View, specifier: string, importer: string): CompilerSymbol | undefined {
  const { program, checker } = view;
  const stem = isRelativeSpecifier(specifier) ? posix.join(posix.dirname(importer), specifier) : specifier;
  const candidates = [
    ...ENDINGS.map((ending) => stem.replace(/\.[cm]?[jt]s$/, '') + ending),
    ...(['import', 'require'] as const).flatMap((by) => program.resolve(specifier, importer, by)?.file ?? []),
  ];
  const file = candidates.find((name) => program.handle.getSourceFileMetadata(name));
  if (file !== undefined) return checker.getSymbolOfSourceFile(file);
  return checker.getAmbientModules().find(({ name }) => name === JSON.stringify(specifier));
}

/** A bare name is a global, a type parameter, or something that its module does not export. */
function bareName(type: TypeReader, name: string): Part[] {
  const { view } = type;
  if (globalSymbol(view, name)) return [globalReference(name)];
  const place = type.symbol?.declarations[0]?.resolve();
  const symbol = place && view.checker.resolveName(name, SymbolFlags.Type, place);
  return symbol && symbol.flags & DECLARED ? referenceToSymbol(view, symbol) : [name];
}

/** The compiler's own text for a type, with the names in it turned into references. */
export function printedParts(type: TypeReader): Part[] {
  const { view } = type;
  const neutral = neutralFile(view);
  const node = view.checker.typeToTypeNode(type.in(), neutral, FLAGS);
  const text = node ? view.program.api.printer.printNode(node) : type.text;
  return text.split(TOKEN).flatMap((piece, index): Part[] => {
    if (index % 2 === 0 || /^["']/.test(piece)) return [piece];
    const [, specifier, name] = /^import\("([^"]*)".*\)(?:\.(.+))?$/.exec(piece) ?? [];
    if (specifier === undefined) return bareName(type, piece);
    const module = moduleNamed(view, JSON.parse(`"${specifier}"`), neutral?.getSourceFile().fileName ?? '');
    if (name === undefined) {
      const isPath = isRelativeSpecifier(specifier) || posix.isAbsolute(specifier);
      const element = isPath ? view.elementOf(module, ['module']) : undefined;
      return element ? [...element[PARTS]()] : [piece];
    }
    const symbol = exportsOf(view, module).get(name);
    return symbol ? referenceToSymbol(view, symbol) : [piece];
  });
}
