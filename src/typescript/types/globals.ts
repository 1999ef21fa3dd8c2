// What declaration files without imports or exports give their users: global names.
import { isBindingElement, isIdentifier, isVariableStatement, type Node } from 'typescript/ast';
import type { NativeProgram } from '../programs/native.js';
import type { Export } from './exports.js';

export interface Global extends Export {
  /** Whether another file declares it too, as the standard library does `Error`. */
  readonly isShared: boolean;
}

function namesIn(node: Node): Node[] {
  if (isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesIn);
  const { name } = node as { name?: Node & { elements?: readonly Node[] } };
  if (name?.elements) return name.elements.filter(isBindingElement).flatMap(namesIn);
  return name && isIdentifier(name) ? [name] : [];
}

/** `files` are absolute. Those that are modules have none. */
export function listGlobals({ checker, handle, workspace }: NativeProgram, files: readonly string[]): Global[] {
  const modules = files.length === 0 ? [] : checker.getSymbolOfSourceFile(files);
  return files.flatMap((file, index) => {
    const names = modules[index] ? [] : Array.from(handle.getSourceFile(file)?.statements ?? []).flatMap(namesIn);
    const symbols = new Set(names.length === 0 ? [] : checker.getSymbolAtLocation(names));
    return [...symbols]
      .filter((symbol) => symbol !== undefined)
      .map((symbol) => ({
        name: symbol.name,
        files: [workspace.relative(file)],
        symbol,
        isShared: new Set(Array.from(symbol.declarations, ({ path }) => path)).size > 1,
      }));
  });
}
