// The literals and patterns in both outputs. A wrong bound such as `< 120` shows only on values near it, so those are tried.
import type { AnyNode, Options } from 'acorn';
import { type Details, runnableFiles } from '../../../fixture/pipeline/result.js';
import { engine } from '../../../typescript/process/load.js';
import { walkEstree } from '../../../typescript/programs/walk-estree.js';

export type Clue =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'string'; readonly value: string }
  /** The name of a property that is read. */
  | { readonly kind: 'key'; readonly value: string }
  | { readonly kind: 'pattern'; readonly value: string; readonly flags: string };

/** A clue is `changed` if the two outputs do not have it equally often. */
export type Clues = readonly (Clue & { readonly changed: boolean })[];

/** A top-level statement. */
interface Statement {
  readonly mentions: Set<string>;
  readonly clues: Clue[];
}

const PARSING: Options = { ecmaVersion: 'latest', allowReturnOutsideFunction: true, allowHashBang: true };

function cluesAt(node: AnyNode, parent: AnyNode | undefined): Clue[] {
  if (node.type === 'TemplateElement') return [{ kind: 'string', value: node.value.cooked ?? '' }];
  if (node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier') {
    const isMethod = parent?.type === 'CallExpression' && parent.callee === node;
    return isMethod || node.property.name === 'length' ? [] : [{ kind: 'key', value: node.property.name }];
  }
  if (node.type !== 'Literal' || parent?.type === 'ImportDeclaration') return [];
  if (node.regex) return [{ kind: 'pattern', value: node.regex.pattern, flags: node.regex.flags }];
  const { value } = node;
  const isNegated = parent?.type === 'UnaryExpression' && parent.operator === '-';
  if (typeof value === 'number' || typeof value === 'bigint')
    return [{ kind: 'number', value: Number(isNegated ? -value : value) }];
  if (typeof value !== 'string') return [];
  const callee = parent?.type === 'NewExpression' || parent?.type === 'CallExpression' ? parent.callee : undefined;
  const isPattern = (callee?.type === 'Identifier' && callee.name === 'RegExp') || /^\^|.\$$/.test(value);
  return [isPattern ? { kind: 'pattern', value, flags: '' } : { kind: 'string', value }];
}

function readStatement(top: AnyNode): Statement {
  const statement: Statement = { mentions: new Set(), clues: [] };
  walkEstree(top, (node, { parent }): undefined => {
    if (node.type === 'Identifier') statement.mentions.add(node.name);
    statement.clues.push(...cluesAt(node, parent?.node));
  });
  return statement;
}

/** The names that a statement declares or assigns to. Any other statement goes with the first name in it. */
function namesOf(node: AnyNode, { mentions }: Statement): string[] {
  const inner = node.type === 'ExportNamedDeclaration' ? (node.declaration ?? node) : node;
  if (inner.type === 'ExportDefaultDeclaration') return ['default'];
  if (inner.type === 'FunctionDeclaration' || inner.type === 'ClassDeclaration') return inner.id ? [inner.id.name] : [];
  if (inner.type === 'VariableDeclaration')
    return inner.declarations.flatMap(({ id }) => [...readStatement(id).mentions]);
  if (inner.type === 'ExpressionStatement' && inner.expression.type === 'AssignmentExpression')
    return [...readStatement(inner.expression.left).mentions].filter((name) => name !== 'exports');
  return [...mentions].slice(0, 1);
}

/** An output's statements by the names that they declare. */
function statementsOf({ graph, workspace }: Details): Map<string, Statement[]> {
  const { parse } = engine().dependency<typeof import('acorn')>('acorn');
  const statements = new Map<string, Statement[]>();
  for (const file of runnableFiles(workspace, workspace.files.keys())) {
    let body: AnyNode[];
    try {
      const { code, format } = graph.record(file);
      body = parse(code, { ...PARSING, sourceType: format === 'cjs' ? 'script' : 'module' }).body;
    } catch {
      // Only clues are lost. If the file is needed, loading it says what is wrong.
      continue;
    }
    for (const node of body) {
      const statement = readStatement(node);
      for (const name of namesOf(node, statement)) statements.set(name, [...(statements.get(name) ?? []), statement]);
    }
  }
  return statements;
}

/** The clues in a declaration and in all that it mentions, the nearest first. */
function cluesFrom(statements: ReadonlyMap<string, Statement[]>, start: readonly string[]): Clue[] {
  const names = new Set(start);
  const found = new Set<Statement>();
  for (const name of names) {
    for (const statement of statements.get(name) ?? []) {
      found.add(statement);
      for (const each of statement.mentions) names.add(each);
    }
  }
  return [...found].flatMap(({ clues }) => clues);
}

/** Gives the clues for an export, by the names that it has in its file and outside it. The changed ones come first. */
export function clueFinder(actual: Details, reference: Details): (names: readonly string[]) => Clues {
  const outputs = [actual, reference].map(statementsOf);
  return (names) => {
    const tally = new Map<string, { clue: Clue; balance: number }>();
    for (const [side, statements] of outputs.entries()) {
      for (const clue of cluesFrom(statements, names)) {
        const key = JSON.stringify(clue);
        tally.set(key, { clue, balance: (tally.get(key)?.balance ?? 0) + (side === 0 ? 1 : -1) });
      }
    }
    const clues = Array.from(tally.values(), ({ clue, balance }) => ({ ...clue, changed: balance !== 0 }));
    return clues.sort((a, b) => Number(b.changed) - Number(a.changed));
  };
}
