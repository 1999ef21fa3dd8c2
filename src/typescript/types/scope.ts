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
import { list, nearestFirst, show } from '../../base/diagnostics/wording.js';
import { compiledName } from '../../base/sources/paths.js';
import type { Workspace } from '../../base/sources/workspace.js';
import type { NativeCompiler } from '../programs/native.js';
import { checkNesting } from '../programs/nesting.js';
import { withProgram } from '../programs/program.js';
import { findNode, walk } from '../programs/walk.js';
import { listExports } from './exports.js';
import { aliasProbe, declarationsOf, PROBE_OPTIONS, probesByLine, typesOf, withProbes } from './probes.js';
import type { TypeNode } from './structure.js';

const PROBE_FILE = '.type-expressions.mts';

/** "Cannot find name" and its variants. */
const UNKNOWN_NAME = new Set([2304, 2503, 2552, 2833]);

const aliasText = (expression: string): string => aliasProbe(PROBE_FILE, 0, expression).declaration;

function firstIdentifier(node: Node): string | undefined {
  return (findNode(node, isIdentifier) as Identifier | undefined)?.text;
}

/** The names that an expression looks up in its scope, or undefined if the text is more than one type. */
function namesIn(api: API, expression: string): Set<string> | undefined {
  const parsed = api.createSourceFile(PROBE_FILE, aliasText(expression).toWellFormed());
  parsed.dispose();
  const names = new Set<string>();
  walk<Node>(parsed.sourceFile, (node) => {
    const isLookup = isTypeReferenceNode(node) || isTypeQueryNode(node) || isComputedPropertyName(node);
    if (isLookup) names.add(firstIdentifier(node) ?? '');
  });
  return parsed.sourceFile.statements.length === 1 ? names : undefined;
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
      checkNesting(session, [['The type expression.ts', aliasText(expression)]]);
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

  /** Calls `use` with the types of some expressions. `refuse` makes the error for one that does not compile. */
  withTypes<T>(
    expressions: readonly string[],
    use: (types: readonly TypeNode[]) => T,
    refuse: (expression: string, reason: string) => Error = (expression, reason) =>
      misuse(`The type expression ${show(expression)} does not compile: ${reason}`),
  ): T {
    const file = this.#workspace.absolute(PROBE_FILE);
    const imports = this.importsFor(expressions);
    const probes = expressions.map((expression, index) => aliasProbe(file, index, expression));
    const workspace = withProbes(this.#workspace, probes, () => imports);
    return withProgram(this.#compiler.open(workspace, PROBE_OPTIONS), (program) => {
      const error = program.diagnostics([file]).find((each) => isError(each) && each.file === PROBE_FILE);
      if (error) {
        // An error in the imports is reported for the first expression.
        const probe = probesByLine(imports, probes).get(error.line ?? 0);
        const expression = expressions[probe ? probes.indexOf(probe) : 0] ?? '';
        const exported = ` The fixture exports: ${list(nearestFirst(expression, this.names))}.`;
        throw refuse(expression, error.message + (UNKNOWN_NAME.has(error.code ?? 0) ? exported : ''));
      }
      return use(typesOf(program, declarationsOf(program, probes) as TypeAliasDeclaration[]));
    });
  }
}
