import { SourceMap } from 'node:module';
import { lineStartsOf, type Position, positionAt } from '../../diagnostics/positions.js';
import { mainGlobal } from '../../engine/load.js';
import type { ModuleRecord } from '../rewriting/module-record.js';

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;
export type Locator = (line: number, column: number) => string;

/** Shared by every copy of this package in a realm, as `Error.prepareStackTrace` is. */
interface Scripts {
  readonly locators: Map<number, WeakRef<Locator>>;
  readonly formatters: WeakSet<Formatter>;
  readonly finalizer: FinalizationRegistry<number>;
}

const SCRIPTS = Symbol.for('vitest-environment-generated.scripts');
/** On Node's own global object, so that a URL is unique in the worker. */
const COUNT = Symbol.for('vitest-environment-generated.scriptCount');
const FRAME = /generated:\/\/\S*?\?(\d+):(\d+):(\d+)/g;
/** The first line is ours. Its getters are where an import that is read too early throws. */
const WRAPPER_FRAME = /\n.*generated:\/\/\S*\?\d+:1:\d+\)?(?=\n|$)/g;

function scripts(): Scripts {
  const realm = globalThis as { [SCRIPTS]?: Scripts };
  if (!realm[SCRIPTS]) {
    const locators: Scripts['locators'] = new Map();
    const finalizer = new FinalizationRegistry<number>((id) => locators.delete(id));
    realm[SCRIPTS] = { locators, formatters: new WeakSet(), finalizer };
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
export function installFormatter(): void {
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

/** Returns the number that ends the script's URL. */
export function registerScript(locator: Locator): number {
  const { locators, finalizer } = scripts();
  const main = mainGlobal() as { [COUNT]?: number };
  const id = (main[COUNT] ?? 0) + 1;
  main[COUNT] = id;
  locators.set(id, new WeakRef(locator));
  finalizer.register(locator, id);
  return id;
}
