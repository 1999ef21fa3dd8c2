import { foldersUpFrom, isAbsolute, joinPath, parentOf } from './absolute-paths.js';
import { isInPackage, isInside, isTypeScript, relativePath, sourceNames } from './paths.js';
import { isFile, readText } from './tree.js';

const FIXTURE_FOLDER = '.generated-fixture';

interface Layout {
  /** The project's root. */
  readonly root: string;
  /** The folder that users' paths are relative to: a virtual one for a fixture, the root in a build. */
  readonly dir: string;
  /** Files in memory, by relative path. Each hides a file on disk with the same path. */
  readonly files: ReadonlyMap<string, string>;
  /** Absolute paths of files on disk that belong to the program. */
  readonly diskSources: readonly string[];
  /** Absolute paths of files and folders on disk that count as missing. */
  readonly hidden: ReadonlySet<string>;
}

interface JavaScriptOptions {
  readonly [option: string]: unknown;
  readonly allowJs?: unknown;
  readonly checkJs?: unknown;
}

/** The files that a compilation sees: those in memory over those on disk. Immutable. */
export class Workspace implements Layout {
  readonly root: string;
  readonly dir: string;
  readonly files: ReadonlyMap<string, string>;
  readonly diskSources: readonly string[];
  readonly hidden: ReadonlySet<string>;

  constructor(layout: Layout) {
    this.root = layout.root;
    this.dir = layout.dir;
    this.files = layout.files;
    this.diskSources = layout.diskSources;
    this.hidden = layout.hidden;
  }

  static fixture(root: string, files: ReadonlyMap<string, string>): Workspace {
    const dir = joinPath(root, FIXTURE_FOLDER);
    return new Workspace({ root, dir, files, diskSources: [], hidden: new Set([dir]) });
  }

  /** A copy with files added or replaced. */
  with(files: Iterable<readonly [string, string]>): Workspace {
    return new Workspace({ ...this, files: new Map([...this.files, ...files]) });
  }

  absolute(path: string): string {
    return isAbsolute(path) ? path : joinPath(this.dir, path);
  }

  relative(file: string): string {
    return file.startsWith(`${this.dir}/`) ? file.slice(this.dir.length + 1) : relativePath(this.dir, file);
  }

  /** Whether a path is in a fixture's folder. That folder exists only in memory, and is never looked for on disk. */
  isVirtual(file: string): boolean {
    return this.dir !== this.root && isInside(this.dir, file);
  }

  /** A message without the name of the virtual folder. */
  tidy(text: string): string {
    return this.dir === this.root ? text : text.replaceAll(`${this.dir}/`, '');
  }

  /** The files in memory by absolute path, with the package.json that makes a fixture an ES module package. */
  overlay(): [string, string][] {
    const paths = new Set([...this.files.keys(), ...(this.dir === this.root ? [] : ['package.json'])]);
    return Array.from(paths, (path) => [this.absolute(path), this.#inMemory(path) ?? '']);
  }

  /** The absolute paths that a program starts from. */
  rootNames(options: JavaScriptOptions = {}): string[] {
    const takesJavaScript = Boolean(options.allowJs ?? options.checkJs);
    const isSource = (path: string): boolean => {
      if (!takesJavaScript || !/\.([cm]?js|jsx)$/.test(path)) return isTypeScript(path);
      // As for `tsc`, JavaScript beside TypeScript of the same name is its output.
      return !sourceNames(path).some((source) => this.files.has(source));
    };
    const inMemory = [...this.files.keys()].filter((path) => isSource(path) && !isInPackage(path));
    return [...new Set([...this.diskSources, ...inMemory.map((path) => this.absolute(path))])];
  }

  /** The root names of some files, which are given by relative path. */
  rootsAmong(files: ReadonlyMap<string, string>, options?: JavaScriptOptions): string[] {
    return this.rootNames(options).filter((file) => files.has(this.relative(file)));
  }

  /** A file's text, by a relative or absolute path. */
  read(path: string): string | undefined {
    const file = this.absolute(path);
    const name = this.relative(file);
    return this.#inMemory(name) ?? (this.#isHidden(file) ? undefined : readText(file, name));
  }

  has(file: string): boolean {
    return this.#inMemory(this.relative(file)) !== undefined || (!this.#isHidden(file) && isFile(file));
  }

  /** The `type` in the package.json nearest to a file. */
  packageType(file: string): 'module' | 'commonjs' {
    for (const folder of foldersUpFrom(parentOf(file))) {
      const manifest = this.read(joinPath(folder, 'package.json'));
      if (manifest !== undefined) return parseManifest(manifest).type === 'module' ? 'module' : 'commonjs';
    }
    return 'commonjs';
  }

  #inMemory(path: string): string | undefined {
    // Writing a string to a file replaces its lone surrogates, so the compiler never sees any.
    const text = this.files.get(path)?.toWellFormed();
    return text ?? (path === 'package.json' && this.dir !== this.root ? '{ "type": "module" }\n' : undefined);
  }

  #isHidden(file: string): boolean {
    return this.hidden.has(file) || this.isVirtual(file);
  }
}

/** The fields of a package.json. Like TypeScript, it takes one that cannot be parsed as empty. */
export function parseManifest(text: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(text) };
  } catch {
    return {};
  }
}
