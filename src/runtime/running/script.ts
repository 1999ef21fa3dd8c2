import { pathToFileURL } from 'node:url';
import { lineStartsOf } from '../../diagnostics/positions.js';
import { engine } from '../../engine/load.js';
import { inlineSourceMap } from '../debugging/source-map.js';
import { installFormatter, type Locator, registerScript, sourcePosition } from '../debugging/stack.js';
import type { ModuleRecord } from '../rewriting/module-record.js';

/** A module's function, and what must stay reachable for as long as its frames can appear in a stack. */
export interface Script {
  readonly run: (...parameters: unknown[]) => unknown;
  readonly locator: Locator;
}

type Listener = (url: string, record: ModuleRecord) => void;

const LISTENER = Symbol.for('vitest-environment-generated.scriptListener');
const realm = globalThis as { [LISTENER]?: Listener };

/** For coverage, which knows a script only by its URL. */
export function useScriptListener(listener: Listener): void {
  realm[LISTENER] = listener;
}

const compiled = new WeakMap<ModuleRecord, Script>();

/** Makes a module's function in this realm, with stack frames and a source map that lead to the source file. */
export function scriptOf(record: ModuleRecord): Script {
  installFormatter();
  const script = compiled.get(record) ?? compileScript(record);
  compiled.set(record, script);
  return script;
}

function compileScript(record: ModuleRecord): Script {
  const locator: Locator = (line, column) => {
    const starts = lineStartsOf(record.wrapped);
    const offset = (starts[line - 1] ?? 0) + column - 1 - (starts[1] ?? 0);
    const position = sourcePosition(record, record.edits.originalOffset(Math.max(offset, 0)));
    return `${record.file}:${position.line}:${position.column}`;
  };
  // No file: URL, because coverage tools would take the script for the file's own text. V8 refuses one with a quote.
  const path = pathToFileURL(record.source.file).pathname.replaceAll("'", '%27');
  const url = `generated://${path}?${registerScript(locator)}`;
  const map = engine().mayBeDebugged() ? [`sourceMappingURL=${inlineSourceMap(record)}`] : [];
  const text = [record.wrapped, `sourceURL=${url}`, ...map].join('\n//# ');
  realm[LISTENER]?.(url, record);
  try {
    // biome-ignore lint/security/noGlobalEval: node:vm cannot name the realm that it is called from
    return { run: globalThis.eval(text), locator };
  } catch (error) {
    // V8 gives no place for a syntax error in evaluated code.
    throw new SyntaxError(`${(error as Error).message} (in ${record.file})`);
  }
}
