import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import { hashOf } from '../fixture/kept-copy/hash.js';
import { moveCoverage } from '../fixture/loader/debugging/coverage.js';
import type { ModuleRecord } from '../fixture/loader/rewriting/module-record.js';
import type { Emitted } from '../typescript/programs/program.js';
import { isVitestBefore } from './vitest-version.js';
import type { VitestWorker } from './vitest-worker.js';

/** The comment after the code holds JSON from Vitest 5.1, and before that a data: URL. */
const MAP_COMMENT = /^\/\/# (?:vitestSourceMap=(?<json>\{[^\n]*)|sourceMappingURL=data:[^,]*,(?<base64>.*))/gm;

function splitOffMap(text: string): Emitted | undefined {
  const comment = [...text.matchAll(MAP_COMMENT)].at(-1);
  const { json, base64 = '' } = comment?.groups ?? {};
  return comment && { code: text.slice(0, comment.index), map: json ?? Buffer.from(base64, 'base64').toString() };
}

/** The JavaScript that Vite makes of a file, or undefined if it refuses the file or leaves it to Node. */
async function viteCodeOf(id: string, { rpc, environment }: VitestWorker): Promise<Emitted | undefined> {
  const where = isVitestBefore(4)
    ? [environment.transformMode]
    : [undefined, environment.viteEnvironment ?? environment.name, {}];
  const fetched = await rpc.fetch(id, ...where).catch(() => undefined);
  const stored = fetched?.tmp ?? fetched?.id;
  const text = fetched?.code ?? (stored && readFileSync(stored, 'utf8'));
  if (!text) return undefined;
  return fetched?.sourceMap ? { code: text, map: fetched.sourceMap } : splitOffMap(text);
}

/** The coverage of one of our scripts, as if Vitest had run its source file. */
export async function asRunByVitest(
  script: Profiler.ScriptCoverage,
  record: ModuleRecord,
  worker: VitestWorker,
): Promise<Profiler.ScriptCoverage> {
  const { file } = record.source;
  // The provider takes this off every offset.
  const headLength = worker.moduleExecutionInfo?.get(file)?.startOffset ?? 0;
  // It merges scripts of one URL by their ranges, which is right only for the same code. It adds up the others.
  const query = `?generated=${headLength}-${hashOf([record.wrapped])}`;
  const code = await viteCodeOf(file + query, worker);
  if (!code) return script;
  const functions = moveCoverage(script.functions, record, code, headLength);
  return { ...script, url: pathToFileURL(file).href + query, functions };
}
