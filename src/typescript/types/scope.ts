// Type expressions: TypeScript text in which a fixture's exports are in scope.
import {
  type Identifier,
  isComputedPropertyName,
  isIdentifier,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
  type TypeAliasDeclaration,
} from 'typescript/ast';
import type { API } from 'typescript/sync';
import { isError } from '../../base/diagnostics/diagnostic.js';
import { misuse } from '../../base/diagnostics/misuse.js';
import { linesOf } from '../../base/diagnostics/positions.js';
import { list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import { compiledName } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler, NativeProgram } from '../programs/native.js';
import { checkNesting } from '../programs/nesting.js';
import { withProgram } from '../programs/program.js';
import { findNode, walk } from '../programs/walk.js';
import { listExports } from './exports.js';
import { StructureReader } from './reader.js';
import type { TypeNode } from './structure.js';

const PROBE = '.type-expressions.mts';

/** What a probe must not be blamed for. */
const LENIENT = { noUnusedLocals: false, noUnusedParameters: false, declaration: false, isolatedDeclarations: false };

/** "Cannot find name" and its variants. */
const UNKNOWN_NAME = new Set([2304, 2503, 2552, 2833]);

const aliasText = (expression: string, index: number): string => `export type __${index} =\n${expression}\n;`;

function firstIdentifier(node: Node): string | undefined {
  return (findNode(node, isIdentifier) as Identifier | undefined)?.text;
}

/** The names that an expression looks up in its scope, or undefined if the text is more than one type. */
function namesIn(api: API, expression: string): Set<string> | undefined {
  const parsed = api.createSourceFile(PROBE, aliasText(expression, 0).toWellFormed());
  parsed.dispose();
  const names = new Set<string>();
  walk<Node>(parsed.sourceFile, (node) => {
    const isLookup = isTypeReferenceNode(node) || isTypeQueryNode(node) || isComputedPropertyName(node);
    if (isLookup) names.add(firstIdentifier(node) ?? '');
  });
  return parsed.sourceFile.statements.length === 1 ? names : undefined;
}

/** The types of some expressions, in a program that is open while they are used. */
export interface Probe {
  readonly program: NativeProgram;
  readonly declarations: readonly TypeAliasDeclaration[];
  readonly types: readonly TypeNode[];
}

/** The exports of a fixture's generated files and sources, as a scope for type expressions. */
export class TypeScope {
  readonly #compiler: NativeCompiler;
  readonly #workspace: Workspace;
  /** For each name, a file for each different thing that is exported under it. */
  readonly #exporters = new Map<string, string[]>();

  constructor(compiler: NativeCompiler, workspace: Workspace) {
    this.#compiler = compiler;
    this.#workspace = workspace;
    const exports = withProgram(compiler.open(workspace), (program) => listExports(program, workspace.rootNames()));
    for (const { name, files } of exports)
      this.#exporters.set(name, [...(this.#exporters.get(name) ?? []), files[0] as string]);
  }

  get names(): string[] {
    return [...this.#exporters.keys()];
  }

  /** The imports that a file in the fixture's root needs for these expressions. An ambiguous name is misuse. */
  importsFor(expressions: readonly string[]): string {
    const { session } = this.#compiler;
    const names = expressions.flatMap((expression) => {
      checkNesting(session, [['The type expression.ts', aliasText(expression, 0)]]);
      const found = namesIn(session.api, expression);
      if (!found) throw misuse(`${show(expression)} is not one type expression.`);
      return [...found];
    });
    const specifierOf = (file: string): string => JSON.stringify(`./${compiledName(file)}`);
    const imports = [...new Set(names)].flatMap((name) => {
      const [file, ...others] = this.#exporters.get(name) ?? [];
      if (file === undefined) return [];
      if (others.length === 0) return `import type { ${name} } from ${specifierOf(file)};`;
      throw misuse(
        `The type ${show(name)} is ambiguous: it is exported by ${list([file, ...others])}. Write import(${specifierOf(file)}).${name}.`,
      );
    });
    return imports.join(' ');
  }

  /** Lends the types of some expressions. `refuse` makes the error for one that does not compile. */
  withTypes<T>(
    expressions: readonly string[],
    use: (probe: Probe) => T,
    refuse: (expression: string, reason: string) => Error = (expression, reason) =>
      misuse(`The type expression ${show(expression)} does not compile: ${reason}`),
  ): T {
    const aliases = expressions.map(aliasText);
    const workspace = this.#workspace.with([[PROBE, [this.importsFor(expressions), ...aliases].join('\n')]]);
    const file = workspace.absolute(PROBE);
    return withProgram(this.#compiler.open(workspace, LENIENT), (program) => {
      const error = program.diagnostics([file]).find((each) => isError(each) && each.file === PROBE);
      if (error) {
        let lastLine = 1;
        const index = aliases.findIndex((alias) => {
          lastLine += linesOf(alias).length;
          return (error.line ?? 0) <= lastLine;
        });
        const expression = expressions[index] ?? '';
        const exported = ` The fixture exports: ${list(nearestFirst(expression, this.names))}.`;
        throw refuse(expression, error.message + (UNKNOWN_NAME.has(error.code ?? 0) ? exported : ''));
      }
      const statements = Array.from(program.handle.getSourceFile(file)?.statements ?? []);
      const declarations = statements.slice(-expressions.length) as TypeAliasDeclaration[];
      const types = program.checker.getTypeAtLocation(declarations.map(({ type }) => type));
      return use({ program, declarations, types: Array.from(types, new StructureReader(program).node) });
    });
  }
}
