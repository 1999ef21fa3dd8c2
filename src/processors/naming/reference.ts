// How another file names a declaration.
import { posix } from 'node:path';
import { SyntaxKind as K } from 'typescript/ast';
import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import { misuse } from '../../base/diagnostics/misuse.js';
import { isInPackage, isRelativeSpecifier } from '../../base/sources/paths.js';
import { isIdentifierName, safeIdentifier } from '../../base/writer/names.js';
import { globalReference, PARTS, type Part, type Reference, type Unreachable } from '../../base/writer/parts.js';
import { accessText } from '../../base/writer/text.js';
import type { ElementReader } from '../elements/element.js';
import { otherPackageOf } from '../elements/packages.js';
import { isGlobalSymbol } from '../elements/symbols.js';
import { headOf, keywordsOf, nameOf, type Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { acrossPackages, remedyFor } from './across-packages.js';
import { deepEntryPoints, type EntryPoint, importedPackages, publicEntryPoints } from './entry-points.js';
import { exportedName, isAssignedExport, isSameModule, namespacesOf } from './exported-names.js';
import { exportsOfPackage } from './package-exports.js';
import { isReachable } from './written.js';

const NAMED = ['class', 'interface', 'enum', 'typeAlias', 'function', 'variable', 'namespace', 'module'] as const;

type From = NonNullable<Reference['from']>;

function imported(from: From, exported: string, name: string): Part[] {
  const stem = posix.basename('file' in from ? from.file : from.specifier).replace(/\..*/, '');
  const local = safeIdentifier(name === 'default' || exported === '*' ? stem : name);
  return [{ kind: 'reference', from, exported, local, isValue: false }];
}

function fromModule(view: View, from: From, module: CompilerSymbol, symbol: CompilerSymbol): Part[] | undefined {
  if (isSameModule(module, symbol)) return imported(from, '*', symbol.name);
  const exported =
    exportedName(view, module, symbol) ?? (isAssignedExport(view, module, symbol) ? 'default' : undefined);
  const declaration = symbol.name === 'default' ? symbol.declarations[0]?.resolve() : undefined;
  return exported === undefined
    ? undefined
    : imported(from, exported, declaration ? nameOf(declaration as Syntax) : symbol.name);
}

function firstOf<T>(items: readonly T[], find: (item: T) => Part[] | undefined): Part[] | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function fromEntryPoints(view: View, entries: readonly EntryPoint[], symbol: CompilerSymbol): Part[] | undefined {
  return firstOf(entries, ({ specifier, module }) => fromModule(view, { specifier }, module, symbol));
}

function fromNamespacesOf(view: View, entries: readonly EntryPoint[], symbol: CompilerSymbol): Part[] | undefined {
  return firstOf(entries, ({ specifier, module }) =>
    firstOf(namespacesOf(view, module), ([outer, namespace]) => {
      const name = exportedName(view, namespace, symbol);
      return name === undefined ? undefined : [...imported({ specifier }, outer, outer), `.${name}`];
    }),
  );
}

/** By way of the namespace, `declare module` or file that a declaration stands in. */
function fromContainer(view: View, symbol: CompilerSymbol, node: Syntax): Part[] | undefined {
  const isModule =
    node.kind === K.SourceFile || (node.kind === K.ModuleDeclaration && node.name?.kind === K.StringLiteral);
  const { parent } = headOf(node);
  const container = isModule ? node : parent.kind === K.ModuleBlock ? parent.parent : parent;
  if (container.kind !== K.SourceFile && container.kind !== K.ModuleDeclaration) return undefined;
  const outer = view.symbolOf(container);
  if (!outer) return undefined;
  if (container.name?.kind === K.Identifier) {
    // The module exports what its `export =` namespace does.
    const direct = isGlobalSymbol(view, outer) ? undefined : fromContainer(view, symbol, container);
    if (direct) return direct;
    const name = exportedName(view, outer, symbol);
    const namespace = name === undefined ? undefined : pathTo(view, outer);
    return namespace && [...namespace, `.${name}`];
  }
  const specifier = container.name?.text;
  if (specifier !== undefined && !isRelativeSpecifier(specifier)) return fromModule(view, { specifier }, outer, symbol);
  // A relative `declare module` adds to a file.
  const source =
    specifier === undefined ? container : outer.declarations.find(({ kind }) => kind === K.SourceFile)?.resolve();
  const file = (source ?? container).getSourceFile().fileName;
  const owner = otherPackageOf(view, file);
  if (!owner) return fromModule(view, { file }, outer, symbol);
  const byName = (): Part[] | undefined => {
    const parts = fromModule(view, { file }, outer, symbol)?.map((part) => acrossPackages(view, part as Reference));
    return parts && isReachable(parts) ? parts : undefined;
  };
  if (!owner.isInstalled) return byName() ?? fromNamespacesOf(view, importedPackages(view), symbol);
  // A compiler that does not read `exports` accepts any path into the package, but Node does not.
  const byPath = (): Part[] | undefined => {
    const [found] = (fromEntryPoints(view, deepEntryPoints(view, file), symbol) ?? []) as Reference[];
    if (!found || !exportsOfPackage(view, owner)) return found && [found];
    return byName() ?? [{ ...found, notAsValue: remedyFor(view, owner, file, symbol.name) }];
  };
  const entries = publicEntryPoints(view, file);
  return (
    fromEntryPoints(view, entries, symbol) ??
    fromNamespacesOf(view, [...importedPackages(view), ...entries], symbol) ??
    byPath() ??
    byName()
  );
}

function isInRoot(view: View, node: Syntax): boolean {
  return view.memo.get('roots', () => new Set(view.workspace.rootNames())).has(node.getSourceFile().fileName);
}

/** What a source exports by a keyword needs no question to the compiler. */
function byKeyword(view: View, node: Syntax): Part[] | undefined {
  const head = headOf(node);
  const keywords = keywordsOf(head);
  if (head.parent?.kind !== K.SourceFile || !keywords.includes('export') || !isInRoot(view, node)) return undefined;
  const name = nameOf(node);
  return imported({ file: node.getSourceFile().fileName }, keywords.includes('default') ? 'default' : name, name);
}

/** The name of a declaration that is no member, if it has one outside its file. */
export function pathTo(view: View, symbol: CompilerSymbol): Part[] | undefined {
  return view.memo.get(`path ${symbol.id} ${symbol.name}`, () => {
    // Asked first, because a global's declaration would fetch the tree of a whole library.
    if (isIdentifierName(symbol.name) && isGlobalSymbol(view, symbol)) return [globalReference(symbol.name)];
    if (symbol.declarations.length === 0 && symbol.name === 'globalThis') return ['globalThis'];
    const nodes = Array.from(symbol.declarations, (handle) => handle.resolve() as Syntax);
    const byKeywords = nodes.map((node) => byKeyword(view, node));
    if (byKeywords.every(Boolean)) return byKeywords[0];
    // A library's declaration is first looked for in the entries that the sources import, since those are known to be
    // public.
    const entries = nodes.every((node) => isInRoot(view, node)) ? [] : importedPackages(view);
    return fromEntryPoints(view, entries, symbol) ?? firstOf(nodes, (node) => fromContainer(view, symbol, node));
  });
}

function notExported({ qualifiedName: name, position, file, view }: ElementReader): Unreachable {
  const absolute = view.workspace.absolute(file);
  const owner = otherPackageOf(view, absolute);
  if (owner && !owner.isInstalled) return { kind: 'unreachable', name, reason: remedyFor(view, owner, absolute, name) };
  if (!isInPackage(file)) return { kind: 'unreachable', name, place: position };
  return { kind: 'unreachable', name, reason: `${name} cannot be imported from its package` };
}

export function referenceToSymbol(view: View, symbol: CompilerSymbol): readonly Part[] {
  if (symbol.flags & SymbolFlags.EnumMember) return view.elementOf(symbol, ['enumMember'])?.[PARTS]() ?? [symbol.name];
  const path = pathTo(view, symbol);
  if (path) return path;
  const element = view.elementOf(symbol, NAMED);
  const { name } = symbol;
  return [
    element ? notExported(element) : { kind: 'unreachable', name, reason: `${name} has no name outside its file` },
  ];
}

export function referenceTo(element: ElementReader): readonly Part[] {
  const { enclosing, kind, name, modifiers, node, view } = element;
  if (kind === 'typeParameter' || kind === 'parameter') return [name];
  if (!enclosing) {
    const path = isInPackage(name) && element.symbol ? pathTo(view, element.symbol) : undefined;
    return path ?? imported({ file: name }, '*', name);
  }
  if (kind === 'constructor') return enclosing[PARTS]();
  if (kind === 'enumMember' || modifiers.includes('static')) return [...enclosing[PARTS](), accessText(name)];
  if (kind === 'field' || kind === 'accessor' || kind === 'method') {
    throw misuse(
      `The ${kind} ${element.qualifiedName} cannot stand in code. Use its type, or propertyAccess(${kind}.name).`,
    );
  }
  return byKeyword(view, node) ?? (element.symbol && pathTo(view, element.symbol)) ?? [notExported(element)];
}
