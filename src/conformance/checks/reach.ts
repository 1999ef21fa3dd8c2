// Reaching generated code through the user's adapters, whose mistakes must be told from the generator's.

import { describeThrown, isRaisedByEngine } from '../../base/diagnostics/crash.js';
import { isFatal } from '../../base/diagnostics/misuse.js';
import { renderAt, userFrames } from '../../base/diagnostics/render.js';
import { clipLines, list, nearestFirst } from '../../base/diagnostics/wording.js';
import { fixturePlaces } from '../../checks/contracts/failure.js';
import { mergedNamespace } from '../../fixture/loader/namespace.js';
import { Registry } from '../../fixture/loader/registry.js';
import type { Namespace } from '../../fixture/pipeline/compilation.js';
import { runnableFiles } from '../../fixture/pipeline/result.js';
import type { Case } from '../model/case.js';
import type { Document } from '../run/document.js';
import type { Finding } from '../run/finding.js';
import type { Site } from '../run/site.js';
import { excerptOf, lines } from './evidence.js';

/** The running modules of one document. */
export class Reach {
  readonly document: Document;
  readonly #site: Site;
  readonly #registry: Registry;
  readonly #exports: Namespace;
  /** Since the last `open`. */
  #read: string[] = [];
  #missed: string[] = [];

  constructor(site: Site, document: Document) {
    this.document = document;
    this.#site = site;
    this.#registry = new Registry(site.graph);
    const files = runnableFiles(site.workspace, site.gather([document], 'all').keys());
    const generated = new Set(runnableFiles(site.workspace, site.gather([document], 'files').keys()));
    const [own, sources] = [[...generated], files.filter((file) => !generated.has(file))];
    const namespaces = [own, sources].map((some) => mergedNamespace(this.#registry, some)) as [Namespace, Namespace];
    // Unlike `result.module`, this has `undefined` for what is missing, so that an adapter can try several names.
    this.#exports = new Proxy(namespaces[0], {
      get: (_, key) => {
        if (typeof key !== 'string') return undefined;
        const holder = namespaces.find((each) => key in each);
        (holder ? this.#read : this.#missed).push(key);
        return holder?.[key];
      },
    });
  }

  /** Runs the modules ahead, if one has top-level await: an adapter cannot wait. */
  async start(): Promise<void> {
    const { workspace, graph } = this.#site;
    const files = runnableFiles(workspace, this.#site.gather([this.document], 'files').keys());
    if (!files.some((file) => graph.record(file).format === 'esm' && this.#registry.instance(file).hasTopLevelAwait))
      return;
    // An error shows again when an adapter reads an export.
    for (const file of files) await this.#registry.evaluate(file).catch(() => undefined);
  }

  /** The exports, for one use of an adapter. */
  open(): Namespace {
    [this.#read, this.#missed] = [[], []];
    return this.#exports;
  }

  /** The names that the adapter has found. */
  get read(): readonly string[] {
    return this.#read;
  }

  /** Whether the adapter itself has slipped, rather than the code that it calls. */
  isAdapters(thrown: unknown): boolean {
    if (isFatal(thrown)) throw thrown;
    if (fixturePlaces(thrown, this.#site.workspace).length > 0) return false;
    if (this.#read.length === 0 || (thrown as Error | undefined)?.name === 'ReferenceError') return true;
    const isInPackage = userFrames(thrown)[0]?.includes('node_modules') ?? false;
    return isRaisedByEngine(thrown) && (this.#missed.length > 0 || !isInPackage);
  }

  said(thrown: unknown): string {
    return clipLines(this.#site.tidy(describeThrown(thrown)), 4);
  }

  /** The line that has thrown, or else the lines that are about the case. */
  evidence(each: Case, thrown?: unknown): string {
    const [place] = fixturePlaces(thrown, this.#site.workspace);
    if (place) return renderAt(this.#site.placeIn(place), this.document.texts);
    return excerptOf(this.document, each, this.#read, 'value');
  }

  /** The finding for an adapter that has not reached the case's code. */
  unreached(each: Case, adapter: string, how: string): Finding {
    const [missed] = this.#missed;
    const names = nearestFirst(missed ?? each.name, Reflect.ownKeys(this.#exports) as string[]);
    const reason = missed === undefined ? how : `found no export named ${missed}`;
    const message = lines(`The ${adapter} adapter ${reason}`, `The exports are: ${list(names, 8)}.`);
    return { check: 'adapter', message, signature: `${adapter} ${missed === undefined}`, owner: each };
  }
}
