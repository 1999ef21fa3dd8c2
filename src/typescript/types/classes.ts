import { isClassDeclaration, isClassExpression, type ModifierLike, type Node, SyntaxKind } from 'typescript/ast';
import type { NativeProgram } from '../programs/native.js';
import { walk } from '../programs/walk.js';

interface Declared {
  readonly name?: { readonly text?: string };
  readonly modifiers?: readonly ModifierLike[];
  readonly parameters?: readonly Declared[];
}

const HIDING = new Set([SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword]);

/** The classes that a fixture declares, with the members that only the compiler knows to be private or protected. */
export function hiddenMembersOf({ handle, workspace }: NativeProgram): Map<string, Set<string>> {
  const classes = new Map<string, Set<string>>();
  const visit = (node: Node): undefined => {
    if (isClassDeclaration(node) || isClassExpression(node)) {
      const name = node.name?.text ?? (node.parent as Declared).name?.text ?? 'default';
      const members = Array.from(node.members as readonly Declared[]).flatMap((each) => [
        each,
        ...(each.parameters ?? []),
      ]);
      const hidden = members.filter(({ modifiers = [] }) => modifiers.some(({ kind }) => HIDING.has(kind)));
      classes.set(name, new Set([...(classes.get(name) ?? []), ...hidden.map((each) => each.name?.text ?? '')]));
    }
  };
  for (const file of workspace.rootNames({ allowJs: true })) {
    const tree = workspace.read(file)?.includes('class') ? handle.getSourceFile(file) : undefined;
    if (tree) walk(tree, visit);
  }
  return classes;
}
