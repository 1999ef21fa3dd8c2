// `expect` and `expectTypeOf`, which a text contract can use without importing them.
import { isIdentifier, isImportDeclaration, isVariableStatement, type Node } from 'typescript/ast';
import type { NativeProgram } from '../compiler/native.js';
import { engine } from '../engine/load.js';
import { contractExpect, EXPECT_DECLARATION } from './contract-expect.js';
import type { Watch } from './watch.js';

export interface ContractGlobals {
  /** To follow the contract's text. */
  readonly declarations: string;
  readonly values: Record<string, unknown>;
}

function identifiersIn(node: Node, found: string[] = []): string[] {
  if (isIdentifier(node)) found.push(node.text);
  node.forEachChild((child) => void identifiersIn(child, found));
  return found;
}

interface Binding {
  readonly name?: Binding;
  readonly text?: string;
  readonly elements?: readonly Binding[];
  readonly namedBindings?: Binding;
}

function namesBoundBy({ name, text, elements = [], namedBindings }: Binding): string[] {
  const inner = [name, namedBindings, ...elements].flatMap((each) => (each ? namesBoundBy(each) : []));
  return text === undefined ? inner : [text];
}

function namesDeclaredBy(statement: Node): string[] {
  if (isImportDeclaration(statement)) return namesBoundBy((statement.importClause ?? {}) as Binding);
  const declarations = isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return Array.from(declarations as readonly Binding[]).flatMap(namesBoundBy);
}

/** The names that a file mentions, without those that it declares at its top level. */
export function undeclaredNames({ handle }: NativeProgram, file: string): Set<string> {
  const statements = Array.from(handle.getSourceFile(file)?.statements ?? []);
  const declared = new Set(statements.flatMap(namesDeclaredBy));
  return new Set(statements.flatMap((each) => identifiersIn(each)).filter((name) => !declared.has(name)));
}

/** Those of the globals that are `wanted`. Assertions that must be waited for are added to `watches`. */
export async function contractGlobals(wanted: ReadonlySet<string>, watches: Watch[]): Promise<ContractGlobals> {
  const declarations: string[] = [];
  const values: Record<string, unknown> = {};
  if (wanted.has('expect')) {
    declarations.push(EXPECT_DECLARATION);
    values.expect = await contractExpect(watches);
  }
  if (wanted.has('expectTypeOf')) {
    const specifier = JSON.stringify(engine().dependencyFile('expect-type').replaceAll('\\', '/'));
    declarations.push(`declare const expectTypeOf: typeof import(${specifier}).expectTypeOf;`);
    values.expectTypeOf = engine().dependency<typeof import('expect-type')>('expect-type').expectTypeOf;
  }
  return { declarations: declarations.join('\n'), values };
}
