import { isExpressionWithTypeArguments, isTypeReferenceNode, type Node, SyntaxKind } from 'typescript/ast';
import type { NodeHandle } from 'typescript/sync';
import type { NativeProgram } from '../programs/native.js';
import { findNode, walk } from '../programs/walk.js';

const METHODS = new Set([SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration, SyntaxKind.FunctionDeclaration]);

function hasAnyKeyword(node: Node): boolean {
  return findNode(node, ({ kind }) => kind === SyntaxKind.AnyKeyword) !== undefined;
}

/** Tells what packages and the standard library declare from what the fixture and its project do. */
export class Libraries {
  readonly #program: NativeProgram;
  readonly #files = new Map<string, boolean>();
  #written: Map<string, number> | undefined;

  constructor(program: NativeProgram) {
    this.#program = program;
  }

  declares(declaration: NodeHandle | undefined): boolean {
    if (!declaration) return false;
    const { path } = declaration;
    if (!this.#files.has(path)) {
      const facts = this.#program.handle.getSourceFileMetadata(path);
      this.#files.set(path, facts?.isDefaultLibrary === true || facts?.isFromExternalLibrary === true);
    }
    return this.#files.get(path) === true;
  }

  /** Whether a library declares a member as a method, or with an `any` of its own. */
  declaresSignature(declaration: NodeHandle | undefined): boolean {
    if (!declaration || !this.declares(declaration)) return false;
    const node = METHODS.has(declaration.kind) ? undefined : declaration.resolve();
    return !node || hasAnyKeyword(node);
  }

  /** The most type arguments that the fixture writes after a name, or undefined if it never names that type. */
  argumentsWritten(name: string): number | undefined {
    this.#written ??= this.#countArguments();
    return this.#written.get(name);
  }

  #countArguments(): Map<string, number> {
    const counts = new Map<string, number>();
    const note = (nameNode: Node, amount = 0): void => {
      const name = nameNode.getText().split('.').at(-1) ?? '';
      counts.set(name, Math.max(counts.get(name) ?? 0, amount));
    };
    const visit = (node: Node): undefined => {
      if (isTypeReferenceNode(node)) note(node.typeName, node.typeArguments?.length);
      if (isExpressionWithTypeArguments(node)) note(node.expression, node.typeArguments?.length);
    };
    for (const file of this.#program.workspace.rootNames()) {
      const tree = this.#program.handle.getSourceFile(file);
      if (tree) walk(tree, visit);
    }
    return counts;
  }
}
