// What Node refuses before it runs a module, and swc's parser lets through. In checked TypeScript, the compiler
// reports these.
import { Script } from 'node:vm';
import { lineStartsOf } from '../../diagnostics/positions.js';
import { engine } from '../../engine/load.js';
import type { CompiledModule } from './module-record.js';

export interface EarlyError {
  readonly reason: string;
  /** In the module's JavaScript. */
  readonly offset: number | undefined;
}

/** Node 22 dropped `assert { type: 'json' }`, which acorn never had. */
const TAKES_ASSERT = Number.parseInt(process.versions.node, 10) < 22;

function byTheStandard(code: string, format: CompiledModule['format']): EarlyError | undefined {
  const { parse } = engine().dependency<typeof import('acorn')>('acorn');
  try {
    parse(code, { ecmaVersion: 'latest', sourceType: format === 'esm' ? 'module' : 'commonjs' });
    return undefined;
  } catch (error) {
    const { message, pos } = error as SyntaxError & { pos?: number };
    // acorn needs more stack than V8 for deep nesting, which is no fault of the code.
    if (pos === undefined || message.startsWith('Not enough stack space')) return undefined;
    if (TAKES_ASSERT && code.startsWith('assert', pos)) {
      return byTheStandard(`${code.slice(0, pos)}with  ${code.slice(pos + 'assert'.length)}`, format);
    }
    const reason = message
      .replace(/ \(\d+:\d+\)$/, '')
      .replace(/^Export '(.*)' is not defined$/, 'The export "$1" is not declared.');
    return { reason, offset: pos };
  }
}

/** The standard has syntax that this Node may not have yet. */
function byThisNode({ wrapped, edits }: CompiledModule): EarlyError | undefined {
  try {
    new Script(wrapped, { filename: 'module' });
    return undefined;
  } catch (error) {
    const { message, stack = '' } = error as Error;
    const starts = lineStartsOf(wrapped);
    const start = starts[Number(/^module:(\d+)/.exec(stack)?.[1]) - 1];
    return { reason: message, offset: start ? edits.originalOffset(start - (starts[1] ?? 0)) : undefined };
  }
}

export function earlyErrorIn(record: CompiledModule): EarlyError | undefined {
  return byTheStandard(record.code, record.format) ?? byThisNode(record);
}
