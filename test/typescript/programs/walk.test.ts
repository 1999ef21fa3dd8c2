import { parse } from 'acorn';
import { isIdentifier, SyntaxKind } from 'typescript/ast';
import { API } from 'typescript/sync';
import { afterAll, describe, expect, it } from 'vitest';
import { findNode, walk } from '../../../src/typescript/programs/walk.js';
import { walkEstree } from '../../../src/typescript/programs/walk-estree.js';

const CODE = 'a(b, [c, , d]); function e() { f; } g;';
const DEEP = 50_000;

describe("TypeScript's trees", () => {
  const api = new API();
  const tree = api.createSourceFile('/a.ts', CODE).sourceFile;
  afterAll(() => api.close());

  it('are walked in order, without the children of a node that is skipped', () => {
    const seen = [];
    walk(tree, (node, depth) => {
      if (isIdentifier(node)) seen.push(`${node.text}${depth}`);
      return node.kind !== SyntaxKind.Block;
    });
    expect(seen).toEqual(['a3', 'b3', 'c4', 'd4', 'e2', 'g2']);
  });

  it('are searched from the root, where the node may be', () => {
    const isNoStatement = ({ kind }) => kind !== SyntaxKind.ExpressionStatement;
    expect(findNode(tree, () => true)).toBe(tree);
    expect(findNode(tree, isIdentifier).text).toBe('a');
    expect(findNode(tree, isIdentifier, isNoStatement).text).toBe('e');
    expect(findNode(tree, () => false)).toBeUndefined();
  });
});

describe('ESTree', () => {
  it('is walked in order, with parents, without the children of a node that is skipped', () => {
    const seen = [];
    walkEstree(parse(CODE, { ecmaVersion: 'latest' }), (node, { parent, key }) => {
      if (node.type === 'Identifier') seen.push(`${node.name} ${parent.node.type}.${key}`);
      return node.type !== 'BlockStatement';
    });
    expect(seen).toEqual([
      'a CallExpression.callee',
      'b CallExpression.arguments',
      'c ArrayExpression.elements',
      'd ArrayExpression.elements',
      'e FunctionDeclaration.id',
      'g ExpressionStatement.expression',
    ]);
  });

  it('may be deeper than the call stack', () => {
    let tree = { type: 'Identifier' };
    for (let level = 0; level < DEEP; level++) tree = { type: 'UnaryExpression', argument: tree };
    let deepest = 0;
    walkEstree(tree, (_, { depth }) => {
      deepest = depth;
    });
    expect(deepest).toBe(DEEP);
  });
});
