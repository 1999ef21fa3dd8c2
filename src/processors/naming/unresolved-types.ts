// Writes a type that nothing declares yet as its source does, with the imports that its names have there.
import { SyntaxKind as K } from 'typescript/ast';
import { SymbolFlags } from 'typescript/sync';
import { joinPath, parentOf } from '../../base/sources/absolute-paths.js';
import { isRelativeSpecifier, isTypeScript, sourceNames } from '../../base/sources/paths.js';
import type { Part } from '../../base/writer/parts.js';
import { findNode, walk } from '../../typescript/programs/walk.js';
import { referredSymbol, typeNameOf } from '../elements/spelling.js';
import type { Syntax } from '../elements/syntax.js';
import type { View } from '../elements/view.js';
import { referenceToSymbol } from './reference.js';
import { BINDING, isReachable, Unwritable, type Written } from './written.js';

function imported(specifier: string, importer: Syntax, exported: string, local: string): Part {
  const path = joinPath(parentOf(importer.getSourceFile().fileName), specifier);
  const file = isTypeScript(path) ? path : (sourceNames(path)[0] ?? `${path}.ts`);
  const from = isRelativeSpecifier(specifier) ? { file } : { specifier };
  return { kind: 'reference', from, exported, local, isValue: false };
}

function firstNameOf(name: Syntax): Syntax {
  return findNode(name, ({ kind }) => kind === K.Identifier) as Syntax;
}

/** What an identifier is imported as in its file. */
function importOfName(name: Syntax): Part | undefined {
  const file = name.getSourceFile();
  for (const specifier of Array.from(file.imports) as Syntax[]) {
    if (specifier.parent.kind !== K.ImportDeclaration) continue;
    const binding = findNode(specifier.parent, (node) => (node as Syntax).name?.text === name.text) as
      | Syntax
      | undefined;
    if (!binding) continue;
    const named = (binding.propertyName ?? name).text as string;
    const exported = binding.kind === K.ImportClause ? 'default' : binding.kind === K.NamespaceImport ? '*' : named;
    return imported(specifier.text as string, name, exported, name.text as string);
  }
  return undefined;
}

/** The parts that stand for a node's text up to the end of `upTo`. */
function replacement(view: View, node: Syntax): { parts: readonly Part[]; from: Syntax; upTo: Syntax } | undefined {
  const name = typeNameOf(node) ?? (node as { exprName?: Syntax }).exprName;
  if (!name) return undefined;
  const symbol = typeNameOf(node) ? referredSymbol(view, node) : view.symbolAt(name);
  if (symbol && symbol.flags & SymbolFlags.TypeParameter) return undefined;
  const from = node.kind === K.ImportType ? node : name;
  const prefix = node.kind === K.ImportType && node.getText().startsWith('typeof') ? 'typeof ' : '';
  if (symbol?.declarations.length) return { parts: [prefix, ...referenceToSymbol(view, symbol)], from, upTo: name };
  const first = firstNameOf(name);
  const text = first?.text ?? '';
  const literal = from === node ? (findNode(node, ({ kind }) => kind === K.StringLiteral) as Syntax) : undefined;
  const part = literal ? imported(literal.text ?? '', node, text, text) : first && importOfName(first);
  return part ? { parts: [prefix, part], from, upTo: first } : undefined;
}

export function writeUnresolved(view: View, root: Syntax): Written {
  const { text } = root.getSourceFile();
  const parts: Part[] = [];
  let done = root.getStart();
  walk(root, (node) => {
    const found = replacement(view, node);
    if (found) {
      parts.push(text.slice(done, found.from.getStart()), ...found.parts);
      done = found.upTo.end;
    }
    return true;
  });
  if (!isReachable(parts)) throw new Unwritable('it depends on something that does not exist');
  const binding = typeNameOf(root) ? BINDING.whole : root.kind === K.UnionType ? BINDING.union : BINDING.arrow;
  return { parts: [...parts, text.slice(done, root.end)], binding };
}
