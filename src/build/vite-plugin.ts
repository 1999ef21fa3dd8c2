import { type Diagnostic, isError } from '../base/diagnostics/diagnostic.js';
import { checkShape, isFatal, RECORD, TEXT } from '../base/diagnostics/misuse.js';
import { renderDiagnostics } from '../base/diagnostics/render.js';
import { joinPath } from '../base/sources/absolute-paths.js';
import { relativePath, slash } from '../base/sources/paths.js';
import { readText } from '../base/sources/tree.js';
import { Builder, type BuildResult } from './build.js';
import { locateProject, type Project } from './project.js';
import { isRelevant } from './relevance.js';

export interface PluginOptions {
  /** The tsconfig, or its folder, relative to Vite's root. By default the nearest tsconfig.json. */
  readonly tsconfig?: string;
  /** For the processors, over those in package.json. */
  readonly options?: Readonly<Record<string, unknown>>;
}

/** A Vite plugin. Its type does not name Vite's, so that it fits whichever version is installed. */
export interface GeneratedPlugin {
  readonly name: string;
  readonly enforce: 'pre';
}

interface Config {
  readonly root: string;
  readonly command: string;
  readonly build: { readonly watch?: unknown };
  readonly logger: { warn(message: string): void; error(message: string): void };
}

interface Server {
  readonly ws: { send(payload: object): void; on(event: 'connection', listener: () => void): void };
  readonly watcher: { add(paths: string[]): void };
  readonly moduleGraph: { invalidateAll(): void };
}

const NAME = 'generated';
/** With these queries Vite gives a file's text, its address or a constructor. */
const NOT_THE_CODE = /(^|&)(raw|url|worker|sharedworker)(&|=|$)/;

/** The latest build of a project, and what Vite must be told of it. */
class Builds {
  readonly project: Project;
  result: BuildResult | undefined;
  failure: string | undefined;
  server: Server | undefined;
  readonly #config: Config;
  readonly #builder: Builder;
  /** The text from which each stripped file was made. */
  #originals = new Map<string, string | undefined>();
  #queue: Promise<void> = Promise.resolve();

  constructor(config: Config, { tsconfig, options }: PluginOptions) {
    this.project = locateProject(config.root, tsconfig);
    this.#config = config;
    const watch = config.command === 'serve' || Boolean(config.build.watch);
    this.#builder = new Builder(this.project, { options, watch, typeErrors: 'generated' });
  }

  /** Builds when those before it have ended, if there is still a reason to by then. */
  update(isNeeded: () => boolean): Promise<void> {
    const next = this.#queue.then(() => (isNeeded() ? this.#run() : undefined));
    this.#queue = next.catch(() => undefined);
    return next;
  }

  /** A file without its source-retention decorators, or undefined if it has none. */
  async strippedText(file: string): Promise<string | undefined> {
    // Vite may ask for a file before its watcher has reported the change.
    await this.update(() => this.#originals.has(file) && this.#originals.get(file) !== readText(file));
    if (this.failure !== undefined && (this.result?.inputs.has(file) ?? false)) throw this.error();
    return this.result?.stripped.get(relativePath(this.project.root, file));
  }

  close(): Promise<void> {
    return this.#queue.then(() => this.#builder.close());
  }

  error(): Error {
    return Object.assign(new Error(this.failure), { stack: '', plugin: NAME });
  }

  showFailure(): void {
    if (this.failure !== undefined)
      this.server?.ws.send({ type: 'error', err: { message: this.failure, stack: '', plugin: NAME } });
  }

  async #run(): Promise<void> {
    const hadFailed = this.failure !== undefined;
    const { logger } = this.#config;
    try {
      const result = await this.#builder.build();
      const render = (wanted: readonly Diagnostic[]): string | undefined =>
        renderDiagnostics(wanted, result.texts, 5) || undefined;
      const others = render(result.diagnostics.filter((each) => !isError(each)));
      if (others !== undefined) logger.warn(others);
      this.result = result;
      this.failure = render(result.diagnostics.filter(isError));
    } catch (error) {
      this.result = undefined;
      this.failure = isFatal(error) ? error.message : String((error as Error).stack);
    }
    const files = Array.from(this.result?.stripped.keys() ?? [], (path) => joinPath(this.project.root, path));
    this.#originals = new Map(files.map((file) => [file, readText(file)]));
    if (!this.server) return;
    const { inputs = [], packages = [] } = this.result ?? {};
    this.server.watcher.add(
      [this.project.tsconfig, `${this.project.root}/package.json`, ...inputs, ...packages].filter(
        (file) => !file.startsWith(`${this.#config.root}/`),
      ),
    );
    if (this.failure !== undefined) logger.error(`[${NAME}] ${this.failure}`);
    this.showFailure();
    if (hadFailed && this.failure === undefined) {
      this.server.moduleGraph.invalidateAll();
      this.server.ws.send({ type: 'full-reload' });
    }
  }
}

/**
 * Runs the processors that package.json names before a build and after each change, and keeps source-retention
 * annotations out of the bundle.
 *
 * @example
 * export default defineConfig({ plugins: [generated()] });
 */
export function generated(options: PluginOptions = {}): GeneratedPlugin {
  checkShape("The plugin's options", options, { tsconfig: TEXT, options: RECORD });
  let builds: Builds;
  const load = async (id: string): Promise<{ code: string; map: null } | undefined> => {
    const [file = '', query = ''] = id.split('?');
    const code = NOT_THE_CODE.test(query) || id.startsWith('\0') ? undefined : await builds.strippedText(file);
    return code === undefined ? undefined : { code, map: null };
  };
  const plugin = {
    name: NAME,
    enforce: 'pre' as const,
    // Vite bundles a worker with plugins of its own.
    config: (): object => ({ worker: { plugins: () => [{ name: `${NAME}:worker`, enforce: 'pre', load }] } }),
    configResolved(config: Config): void {
      builds = new Builds(config, options);
    },
    configureServer(server: Server): void {
      builds.server = server;
      server.ws.on('connection', () => builds.showFailure());
    },
    async buildStart(this: { addWatchFile(file: string): void }): Promise<void> {
      await builds.update(() => true);
      if (builds.server) return;
      for (const file of builds.result?.inputs ?? []) this.addWatchFile(file);
      if (builds.failure !== undefined) throw builds.error();
    },
    watchChange(file: string): Promise<void> {
      // `vite build --watch` starts a new build by itself.
      return builds.update(() => builds.server !== undefined && isRelevant(slash(file), builds.project, builds.result));
    },
    load,
    closeBundle(): Promise<void> {
      return builds.server ? builds.close() : Promise.resolve();
    },
  };
  return plugin;
}
