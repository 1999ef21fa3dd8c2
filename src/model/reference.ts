import { SyntaxKind as K } from 'typescript/ast';
import type { Symbol as CompilerSymbol } from 'typescript/sync';
import { misuse } from '../diagnostics/misuse.js';
import { isDeclaration, isRelativeSpecifier } from '../sources/paths.js';
import { safeIdentifier } from '../writer/names.js';
import { globalReference, PARTS, type Part, type Reference } from '../writer/parts.js';
import { accessText } from '../writer/text.js';
import type { ElementReader } from './element.js';
import { exportsOf, isGlobalSymbol, isSameSymbol } from './symbols.js';
import type { Syntax } from './syntax.js';
import type { View } from './view.js';

const NAMED = ['class', 'interface', 'enum', 'typeAlias', 'function', 'variable', 'namespace'] as const;

export function referenceToSymbol(view: View, symbol: CompilerSymbol): Part[] {
  // Asked first, because a global's element would fetch the tree of a whole library.
  if (isGlobalSymbol(view, symbol)) return [globalReference(symbol.name)];
  return [...(view.elementOf(symbol, NAMED)?.[PARTS]() ?? [symbol.name])];
}

function exportedName(element: ElementReader, module: CompilerSymbol | undefined): string | undefined {
  const exports = [...exportsOf(element.view, module)].filter(([, symbol]) => isSameSymbol(element.symbol, symbol));
  return (exports.find(([name]) => name === element.name) ?? exports[0])?.[0];
}

/** The packages that the sources import, with the module that each leads to. */
function importedPackages(view: View): Map<string, CompilerSymbol | undefined> {
  return view.memo.get('packages', () => {
    const files = view.sourceFiles(view.workspace.rootNames());
    const specifiers = files.flatMap((file) => Array.from(file.getSourceFile().imports) as Syntax[]);
    const unique = [...new Map(specifiers.map((node) => [node.text ?? '', node]))].filter(
      ([text]) => !isRelativeSpecifier(text),
    );
    const symbols = unique.length === 0 ? [] : view.checker.getSymbolAtLocation(unique.map(([, node]) => node));
    return new Map(unique.map(([text], index) => [text, symbols[index]]));
  });
}

function topLevelReference(element: ElementReader, module: ElementReader): Reference | undefined {
  const { view, modifiers, name } = element;
  const file = element.node.getSourceFile().fileName;
  const stem = file.slice(file.lastIndexOf('/') + 1).replace(/\..*/, '');
  const local = safeIdentifier(name === 'default' ? stem : name);
  const reference = (from: Reference['from'], exported: string): Reference => ({
    kind: 'reference',
    from,
    exported,
    local,
    isValue: false,
  });

  if (!view.memo.get('roots', () => new Set(view.workspace.rootNames())).has(file)) {
    // The file is a library's inside; the way in that the sources use is the public one.
    for (const [specifier, symbol] of importedPackages(view)) {
      const exported = exportedName(element, symbol);
      if (exported !== undefined) return reference({ specifier }, exported);
    }
  }
  const written = modifiers.includes('default') ? 'default' : modifiers.includes('export') ? name : undefined;
  const exported = written ?? exportedName(element, module.symbol);
  if (exported === undefined) return undefined;
  const inPackage = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)\//.exec(file)?.[1];
  return reference(inPackage ? { specifier: inPackage } : { file }, exported);
}

/** How another file names an element. */
export function referenceTo(element: ElementReader): Part[] {
  const { enclosing, kind, name, modifiers, node } = element;
  const unreachable: Part[] = [{ kind: 'unreachable', name: element.qualifiedName, place: element.position }];
  if (!enclosing) {
    const local = safeIdentifier(name.replace(/^.*\/|\..*$/g, ''));
    return [{ kind: 'reference', from: { file: name }, exported: '*', local, isValue: false }];
  }
  if (kind === 'typeParameter' || kind === 'parameter') return [name];
  if (kind === 'constructor') return [...enclosing[PARTS]()];
  if (kind === 'enumMember' || modifiers.includes('static')) return [...enclosing[PARTS](), accessText(name)];
  if (kind === 'field' || kind === 'accessor' || kind === 'method') {
    throw misuse(
      `The ${kind} ${element.qualifiedName} cannot stand in code. Use its type, or propertyAccess(${kind}.name).`,
    );
  }
  if (node.kind === K.ClassExpression || node.parent.kind === K.Block) return unreachable;
  if (enclosing.kind === 'module') {
    const source = node.getSourceFile();
    if (!source.externalModuleIndicator) return [globalReference(name)];
    const reference = topLevelReference(element, enclosing);
    return reference ? [reference] : unreachable;
  }
  if (enclosing.kind !== 'namespace') return unreachable;
  if (enclosing.name === 'global' && enclosing.modifiers.includes('declare')) return [globalReference(name)];
  const isAmbient = isDeclaration(element.file) || enclosing.modifiers.includes('declare');
  if (!modifiers.includes('export') && !isAmbient && node.parent.kind !== K.ModuleDeclaration) return unreachable;
  if (enclosing.node.name?.kind !== K.StringLiteral) return [...enclosing[PARTS](), `.${name}`];
  const exported = modifiers.includes('default') ? 'default' : name;
  return [
    { kind: 'reference', from: { specifier: enclosing.name }, exported, local: safeIdentifier(name), isValue: false },
  ];
}
