// Reaching generated code through the user's adapters, whose mistakes must be told from the generator's.

import { describeThrown, isRaisedByEngine } from '../../base/diagnostics/crash.js';
import { isFatal } from '../../base/diagnostics/misuse.js';
import { renderAt, userFrames } from '../../base/diagnostics/render.js';
import { clipLines, list, nearestFirst } from '../../base/diagnostics/wording.js';
import { isRunnable } from '../../base/sources/paths.js';
import { fixturePlaces } from '../../checks/contracts/failure.js';
import { mayLoop } from '../../fixture/loader/may-loop.js';
import { mergedNamespace } from '../../fixture/loader/namespace.js';
import { Registry } from '../../fixture/loader/registry.js';
import type { Namespace } from '../../fixture/pipeline/compilation.js';
import { runnableFiles } from '../../fixture/pipeline/result.js';
import { withDeadline } from '../../typescript/process/deadline.js';
import type { Case } from '../cases/case.js';
import type { Finding } from '../checks/finding.js';
import type { Document } from '../run/document.js';
import type { Check } from '../spec.js';
import type { CombinedOutput } from './combined-output.js';
import { excerptOf, lines } from './evidence.js';

/** The running modules of one document. */
export class LoadedModules {
  readonly document: Document;
  readonly mayLoop: boolean;
  /** Makes a call that may loop. If it is interrupted, this gives a promise that never settles: see `inTime`. */
  guard: <T>(call: () => T) => T | Promise<never> = (call) => call();
  readonly #output: CombinedOutput;
  readonly #registry: Registry;
  readonly #exports: Namespace;
  /** The exports that an adapter has found since the last `open`, and those that it has asked for in vain. */
  #read: string[] = [];
  #missed: string[] = [];

  constructor(output: CombinedOutput, document: Document) {
    this.document = document;
    this.mayLoop = mayLoop(
      [...document.all].flatMap(([path, text]) => (isRunnable(path) || document.files.has(path) ? text : [])),
    );
    this.#output = output;
    this.#registry = new Registry(output.graph, this.timeout);
    const files = runnableFiles(output.workspace, output.filesOf([document], 'all').keys());
    const generated = new Set(runnableFiles(output.workspace, output.filesOf([document], 'files').keys()));
    const sources = files.filter((file) => !generated.has(file));
    const ofOutput = mergedNamespace(this.#registry, [...generated]);
    const namespaces = [ofOutput, mergedNamespace(this.#registry, sources)];
    // Unlike `result.module`, this has `undefined` for what is missing, so that an adapter can try several names.
    this.#exports = new Proxy(ofOutput, {
      get: (_, key) => {
        if (typeof key !== 'string') return undefined;
        const holder = namespaces.find((each) => key in each);
        (holder ? this.#read : this.#missed).push(key);
        return holder?.[key];
      },
    });
  }

  get timeout(): number {
    return this.#output.settings.timeout;
  }

  /** Runs the modules now if one has top-level await, because an adapter reads exports synchronously. */
  async start(): Promise<void> {
    const { workspace, graph } = this.#output;
    const files = runnableFiles(workspace, this.#output.filesOf([this.document], 'files').keys());
    if (!files.some((file) => graph.record(file).format === 'esm' && this.#registry.instance(file).hasTopLevelAwait))
      return;
    // An error shows again when an adapter reads an export.
    await withDeadline(this.timeout, async (deadline) => {
      for (const file of files) await deadline.race(this.#registry.evaluate(file).catch(() => undefined));
    });
  }

  /** The exports, for one use of an adapter. */
  open(): Namespace {
    this.#read = [];
    this.#missed = [];
    return this.#exports;
  }

  /** The names that the adapter has found. */
  get read(): readonly string[] {
    return this.#read;
  }

  /** The names that it has asked for in vain. */
  get missed(): readonly string[] {
    return this.#missed;
  }

  /** Tells the check `type` which export is a case's validator, so that it can look at what that infers. */
  notePassedValidator(each: Case, name: string | undefined): void {
    if (name !== undefined) this.#output.passedValidatorsOf(this.document).set(each, name);
  }

  isThrownByOutput(thrown: unknown): boolean {
    if (isFatal(thrown)) throw thrown;
    return fixturePlaces(thrown, this.#output.workspace).length > 0;
  }

  /** Whether an error comes from the adapter itself, and not from the generated code that it calls. */
  isAdaptersFault(thrown: unknown): boolean {
    if (this.isThrownByOutput(thrown)) return false;
    if (this.#read.length === 0 || (thrown as Error | undefined)?.name === 'ReferenceError') return true;
    const isInPackage = userFrames(thrown)[0]?.includes('node_modules') ?? false;
    return isRaisedByEngine(thrown) && (this.#missed.length > 0 || !isInPackage);
  }

  describe(thrown: unknown): string {
    return clipLines(this.#output.tidy(describeThrown(thrown)), 4);
  }

  /** The line that has thrown, or else the lines that are about the case. */
  evidence(each: Case, thrown?: unknown): string {
    const [place] = fixturePlaces(thrown, this.#output.workspace);
    if (place) return renderAt(this.#output.placeIn(place), this.document.texts);
    return excerptOf(this.document, each, this.#read, 'value');
  }

  /** The finding for an adapter that has not reached the case's code. */
  unreached(each: Case, adapter: Check, how: string): Finding {
    const [missed] = this.#missed;
    const names = nearestFirst(missed ?? each.name, Reflect.ownKeys(this.#exports) as string[]);
    const reason = missed === undefined ? how : `found no export named ${missed}`;
    const message = lines(`The ${adapter} adapter ${reason}`, `The exports are: ${list(names, 8)}.`);
    return {
      check: 'adapter',
      message,
      signature: `${adapter} ${missed === undefined}`,
      unjudged: adapter,
      owner: each,
    };
  }
}
