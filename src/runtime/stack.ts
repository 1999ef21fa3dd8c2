import { SourceMap } from 'node:module';
import { lineStartsOf, type Position, positionAt } from '../diagnostics/positions.js';
import { mainGlobal } from '../engine/load.js';
import type { ModuleRecord } from './module-record.js';

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;
type Locator = (line: number, column: number) => string;

/** Shared by every copy of this package in a realm, as `Error.prepareStackTrace` is. */
interface Scripts {
  count: number;
  readonly locators: Map<number, WeakRef<Locator>>;
  readonly formatters: WeakSet<Formatter>;
  readonly finalizer: FinalizationRegistry<number>;
}

const SCRIPTS = Symbol.for('vitest-environment-generated.scripts');
const FRAME = /generated-module-(\d+):(\d+):(\d+)/g;
/** The first line is ours. Its getters are where an import that is read too early throws. */
const WRAPPER_FRAME = /\n.*generated-module-\d+:1:\d+\)?(?=\n|$)/g;

function scripts(): Scripts {
  const realm = globalThis as { [SCRIPTS]?: Scripts };
  if (!realm[SCRIPTS]) {
    const locators: Scripts['locators'] = new Map();
    const finalizer = new FinalizationRegistry<number>((id) => locators.delete(id));
    realm[SCRIPTS] = { count: 0, locators, formatters: new WeakSet(), finalizer };
  }
  return realm[SCRIPTS];
}

/** Where an offset in a module's JavaScript comes from in its source. */
export function sourcePosition(record: Pick<ModuleRecord, 'code' | 'map'>, offset: number): Position {
  const position = positionAt(lineStartsOf(record.code), offset);
  if (record.map === undefined) return position;
  const entry = new SourceMap(JSON.parse(record.map)).findEntry(position.line - 1, position.column - 1);
  return 'originalLine' in entry ? { line: entry.originalLine + 1, column: entry.originalColumn + 1 } : position;
}

/** Runners have formatters of their own, so ours goes on top and corrects the text that theirs gives. */
function installFormatter(): void {
  const { formatters, locators } = scripts();
  const previous: Formatter | undefined = Error.prepareStackTrace ?? mainGlobal().Error.prepareStackTrace;
  if (previous && formatters.has(previous)) return;
  const formatter: Formatter = (error, frames) => {
    const stack = previous?.(error, frames) ?? [Error.prototype.toString.call(error), ...frames].join('\n    at ');
    if (typeof stack !== 'string') return stack;
    return stack
      .replace(WRAPPER_FRAME, '')
      .replace(FRAME, (frame, id, line, column) => locators.get(Number(id))?.deref()?.(+line, +column) ?? frame);
  };
  formatters.add(formatter);
  Error.prepareStackTrace = formatter;
}

/** A module's function, and what must stay reachable for as long as its frames can appear in a stack. */
export interface Script {
  readonly run: (...parameters: unknown[]) => unknown;
  readonly locator: Locator;
}

const compiled = new WeakMap<ModuleRecord, Script>();

/** Makes a module's function in this realm, with stack frames that name the source file. */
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
  const shared = scripts();
  const id = ++shared.count;
  shared.locators.set(id, new WeakRef(locator));
  shared.finalizer.register(locator, id);
  try {
    // biome-ignore lint/security/noGlobalEval: node:vm cannot name the realm that it is called from
    return { run: globalThis.eval(`${record.wrapped}\n//# sourceURL=generated-module-${id}`), locator };
  } catch (error) {
    // V8 gives no place for a syntax error in evaluated code.
    throw new SyntaxError(`${(error as Error).message} (in ${record.file})`);
  }
}
