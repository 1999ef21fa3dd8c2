// Vitest's V8 provider reads every count as an offset in the code that Vite makes of a file, and has no hook for
// code that another loader ran. So the counts are moved there as the provider takes them from the inspector.
import type { Profiler } from 'node:inspector';
import { isInPackage } from '../base/sources/paths.js';
import { isFile } from '../base/sources/tree.js';
import type { ModuleRecord } from '../fixture/loader/rewriting/module-record.js';
import { mainGlobal } from '../typescript/process/load.js';
import { vitestWorker } from './vitest-worker.js';

type Taken = Profiler.TakePreciseCoverageReturnType;
type Translator = (script: Profiler.ScriptCoverage) => Promise<Profiler.ScriptCoverage>;
type Callback = (error: unknown, taken?: Taken) => void;

const TAKE = 'Profiler.takePreciseCoverage';
/** By the URL of each of our scripts. One for the worker, as the inspector is. */
const TRANSLATORS = Symbol.for('vitest-environment-generated.coverage');

function intercept(): Map<string, Translator> {
  const translators = new Map<string, Translator>();
  const translate = async (taken: Taken): Promise<Taken> => {
    const result = await Promise.all(taken.result.map((script) => translators.get(script.url)?.(script) ?? script));
    return { ...taken, result };
  };
  // Vitest 3 uses the session that takes callbacks, and later versions the one that gives promises.
  for (const name of ['node:inspector/promises', 'node:inspector'] as const) {
    const { prototype } = mainGlobal().process.getBuiltinModule(name).Session;
    const { post } = prototype;
    prototype.post = function (this: unknown, ...given: unknown[]): unknown {
      if (given[0] !== TAKE) return Reflect.apply(post, this, given);
      if (name === 'node:inspector/promises') return Reflect.apply(post, this, given).then(translate);
      const done = given.at(-1) as Callback;
      const callback: Callback = (error, taken) =>
        taken ? translate(taken).then((translated) => done(error, translated), done) : done(error);
      return Reflect.apply(post, this, typeof done === 'function' ? [TAKE, callback] : given);
    } as never;
  }
  return translators;
}

/** Makes a script count for its source file, if coverage is on and the file is on disk. */
export function addToCoverage(url: string, record: ModuleRecord): void {
  const worker = vitestWorker();
  const { enabled, provider } = worker?.config.coverage ?? {};
  const { file } = record.source;
  if (!worker || !enabled || provider !== 'v8' || isInPackage(file) || !isFile(file)) return;
  const main = mainGlobal() as { [TRANSLATORS]?: Map<string, Translator> };
  main[TRANSLATORS] ??= intercept();
  main[TRANSLATORS].set(url, async (script) => {
    const { asRunByVitest } = await import('./vite-code.js');
    return asRunByVitest(script, record, vitestWorker() ?? worker);
  });
}
