import { type Symbol as CompilerSymbol, SymbolFlags } from 'typescript/sync';
import { misuse } from '../../base/diagnostics/misuse.js';
import { show } from '../../base/diagnostics/wording.js';
import { isTypeScript } from '../../base/sources/paths.js';
import type { ElementReader } from './element.js';
import type { ElementKind } from './model.js';
import { isTypeText } from './probes.js';
import { exportsOf, modulesNamed } from './symbols.js';
import type { Syntax } from './syntax.js';
import type { TypeReader } from './type.js';
import type { View } from './view.js';

/** Where a name is looked up: beside an element, in a file or a package, or among the globals. */
export type Scope = ElementReader | string | undefined;

export const TYPE_KINDS: readonly ElementKind[] = ['class', 'interface', 'typeAlias', 'enum'];
const ALL_KINDS: readonly ElementKind[] = [...TYPE_KINDS, 'function', 'variable', 'enumMember', 'namespace', 'module'];
const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace | SymbolFlags.Alias;

function isPackage(from: Scope): from is string {
  return typeof from === 'string' && !isTypeScript(from);
}

function nodeOf(view: View, from: ElementReader | string): Syntax | undefined {
  return typeof from === 'string' ? view.sourceFile(view.workspace.absolute(from)) : from.node;
}

function symbolNamed(view: View, name: string, from: Scope): CompilerSymbol | undefined {
  const { checker } = view;
  if (from === undefined) return checker.resolveName(name, ANY_MEANING);
  if (isPackage(from)) {
    const modules = modulesNamed(view, from, view.workspace.absolute('index.ts'));
    return modules.map((module) => exportsOf(view, module).get(name)).find(Boolean);
  }
  const node = nodeOf(view, from);
  const exported = node && typeof from === 'string' ? exportsOf(view, checker.getSymbolOfNode(node)) : undefined;
  return exported?.get(name) ?? (node && view.targetOf(checker.resolveName(name, ANY_MEANING, node)));
}

/** The element with a name such as `Shapes.Circle.radius`. Where a type and a value share it, the type. */
export function findElement(view: View, qualifiedName: string, from: Scope): ElementReader | undefined {
  const [first = '', ...rest] = qualifiedName.split('.');
  let symbol = symbolNamed(view, first, from);
  let element = view.elementOf(symbol, ALL_KINDS);
  for (const name of rest) {
    symbol = symbol && symbol.flags & SymbolFlags.Module ? exportsOf(view, symbol).get(name) : undefined;
    element = view.elementOf(symbol, ALL_KINDS) ?? element?.allMembers.find((member) => member.name === name);
  }
  return element;
}

/** The type that some text means, or undefined if it names something that does not exist. */
export function findType(view: View, text: string, from: Scope): TypeReader | undefined {
  if (!isTypeText(view.program.api, text)) throw misuse(`findType was given ${show(text)}, which is not a type.`);
  const named = findElement(view, text, from);
  if (named && TYPE_KINDS.includes(named.kind)) return named.type;
  const scope = from === undefined || isPackage(from) ? undefined : nodeOf(view, from);
  if (from !== undefined && !isPackage(from) && !scope) return undefined;
  const { series } = view;
  const probe = series.probes.add(view, isPackage(from) ? `import(${JSON.stringify(from)}).${text}` : text, scope);
  return series.missingInProbe(probe).length > 0 ? undefined : series.typeOfProbe(probe);
}
