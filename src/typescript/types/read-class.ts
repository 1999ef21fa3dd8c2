import { type ClassDeclaration, type ModifierLike, type PropertyDeclaration, SyntaxKind } from 'typescript/ast';
import { type Checker, type Symbol as CompilerSymbol, SymbolFlags, type Type } from 'typescript/sync';
import { nameOfSymbol } from './names.js';
import type { Source } from './read-form.js';
import { isPublic } from './read-members.js';
import type { ClassField, ClassLocation, DeclaredClass } from './structure.js';

const CONTAINER = /^(Map|Set|Date|RegExp|Promise|\w*Array)$/;

function hasModifier(node: unknown, ...kinds: SyntaxKind[]): boolean {
  const { modifiers = [] } = (node ?? {}) as { modifiers?: readonly ModifierLike[] };
  return modifiers.some(({ kind }) => kinds.includes(kind));
}

/** The compiler calls a default export `default`, whatever its declaration says. */
export function declaredName({ name, declarations }: CompilerSymbol): string {
  if (name !== 'default') return name;
  return (declarations[0]?.resolve() as ClassDeclaration | undefined)?.name?.text ?? name;
}

function locate(checker: Checker, wanted: CompilerSymbol): ClassLocation | undefined {
  const file = wanted.valueDeclaration?.resolve()?.getSourceFile().fileName;
  const module = file === undefined ? undefined : checker.getSymbolOfSourceFile(file);
  if (file === undefined || !module) return undefined;
  const scopes = new Map<CompilerSymbol, readonly string[]>([[module, []]]);
  for (const [scope, keys] of scopes) {
    for (const exported of checker.getExportsOfModule(scope)) {
      const symbol = exported.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (symbol.id === wanted.id) return { file, keys: [...keys, exported.name] };
      if (symbol.flags & SymbolFlags.ValueModule && !scopes.has(symbol)) scopes.set(symbol, [...keys, exported.name]);
    }
  }
  return undefined;
}

function extendsContainer(source: Source, symbol: CompilerSymbol | undefined): boolean {
  if (!symbol || !(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return false;
  if (CONTAINER.test(symbol.name) && source.libraries.declares(symbol.declarations[0])) return true;
  const bases = source.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return bases.some((base) => extendsContainer(source, base.getSymbol()));
}

function readField({ checker, node }: Source, symbol: CompilerSymbol): ClassField[] {
  const isState = symbol.flags & (SymbolFlags.Property | SymbolFlags.SetAccessor);
  const syntax = isState ? (symbol.valueDeclaration?.resolve() as PropertyDeclaration | undefined) : undefined;
  if (!syntax || (syntax.name.kind === SyntaxKind.ComputedPropertyName && symbol.escapedName.includes('@'))) return [];
  const isInstalled =
    syntax.name.kind === SyntaxKind.PrivateIdentifier || hasModifier(syntax, SyntaxKind.AccessorKeyword);
  const isSetter = (symbol.flags & SymbolFlags.SetAccessor) !== 0 && !hasModifier(syntax, SyntaxKind.AccessorKeyword);
  return [
    {
      name: nameOfSymbol(symbol),
      type: node(checker.getTypeOfSymbol(symbol)),
      kind: isSetter ? 'setter' : isInstalled ? 'installed' : 'plain',
      optional: (symbol.flags & SymbolFlags.Optional) !== 0,
      readonly: checker.isReadonlySymbol(symbol),
      isPublic: isPublic(symbol),
      hasInitializer: syntax.initializer !== undefined,
    },
  ];
}

/** The class of which a type is the instance, or undefined if it is none. */
export function readClass(source: Source, type: Type): DeclaredClass | undefined {
  const { checker, node } = source;
  const symbol = type.isTypeReference() || type.isClassOrInterface() ? type.getSymbol() : undefined;
  if (!symbol || !(symbol.flags & SymbolFlags.Class)) return undefined;
  const value = checker.getTypeOfSymbol(symbol);
  const constructorSyntax = value.getConstructSignatures()[0]?.declaration?.resolve();
  return {
    name: declaredName(symbol),
    location: locate(checker, symbol),
    isAbstract: hasModifier(symbol.valueDeclaration?.resolve(), SyntaxKind.AbstractKeyword),
    extendsContainer: extendsContainer(source, symbol),
    construct: node(value).members.constructs[0],
    hasPublicConstructor: !hasModifier(constructorSyntax, SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword),
    fields: Array.from(type.getProperties()).flatMap((property) => readField(source, property)),
  };
}
