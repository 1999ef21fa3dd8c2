import { ENUM, followsNode, runnableOverrides } from '../compiler/options.js';
import { type Compiler, type Emitted, type Program, type Resolution, withProgram } from '../compiler/program.js';
import { compileWithSwc, SwcError, suitsSwc } from '../compiler/swc.js';
import { lineStartsOf } from '../diagnostics/positions.js';
import { isJavaScript, isTypeScript } from '../sources/paths.js';
import { Workspace } from '../sources/workspace.js';
import { earlyErrorIn } from './early-errors.js';
import type { ModuleRecord } from './module-record.js';
import { jsonModule, rewriteModule } from './rewrite.js';
import { sourcePosition } from './stack.js';

/** A file that TypeScript had no objection to, or does not check, and that cannot be parsed. */
export class UnreadableModule extends SyntaxError {
  readonly file: string;
  readonly line: number | undefined;
  readonly reason: string;

  constructor(file: string, line: number | undefined, reason: string) {
    super(`${reason} (in ${file}${line === undefined ? '' : `:${line}`})`);
    this.file = file;
    this.line = line;
    this.reason = reason;
  }
}

/** An import from outside the fixture, or a const enum in it: either can bring values that only TypeScript inlines. */
const MAY_BRING_CONST_ENUM =
  /\bconst\b\W+enum\b|\bconst\s*\/|<reference\b|\b(?:from|import|require)\s*\(?\s*(?:\/|['"`](?!\.\/(?!.*\.\.\/)))/;

/** Turns the files of a workspace into module records. It opens a program only if one of them needs it. */
export class ModuleCompiler {
  readonly #workspace: Workspace;
  readonly #compiler: Compiler;
  readonly #overrides: ReturnType<typeof runnableOverrides>;
  readonly #lent: Program | undefined;
  #opened: Program | undefined;
  #isSelfContained: boolean | undefined;

  /** `checked` is an open program for the same workspace, which stays the caller's to close. */
  constructor(workspace: Workspace, compiler: Compiler, checked?: Program) {
    const { jsx } = compiler.options;
    this.#workspace = workspace;
    this.#compiler = compiler;
    this.#overrides = runnableOverrides(compiler.options, jsx === 1 || jsx === 3);
    this.#lent = this.#overrides ? undefined : checked;
  }

  compile(file: string, globals: readonly string[]): ModuleRecord {
    const text = this.#workspace.read(file) ?? '';
    if (file.endsWith('.json')) return jsonModule(file, text);
    if (!isTypeScript(file) && !isJavaScript(file)) {
      const message = `Unknown file extension for ${file}: only TypeScript, JavaScript and JSON can be loaded.`;
      throw Object.assign(new TypeError(message), { code: 'ERR_UNKNOWN_FILE_EXTENSION' });
    }
    const emitted = isJavaScript(file)
      ? { code: text, map: undefined }
      : (this.#bySwc(file, text) ?? this.#byTypeScript(file));
    try {
      const record = rewriteModule(file, emitted, this.#formatOf(file), globals);
      const early = isJavaScript(file) ? earlyErrorIn(record) : undefined;
      if (early) throw new UnreadableModule(file, early.line, early.reason);
      return record;
    } catch (error) {
      if (!(error instanceof SwcError)) throw error;
      const start = error.line === undefined ? undefined : lineStartsOf(emitted.code)[error.line - 1];
      const offset = start === undefined ? undefined : start + Math.max(emitted.code.slice(start).search(/\S/), 0);
      throw new UnreadableModule(
        file,
        offset === undefined ? undefined : sourcePosition(emitted, offset).line,
        error.message,
      );
    }
  }

  resolve(specifier: string, importer: string, by: 'import' | 'require'): Resolution | undefined {
    const forTypes = this.#program().resolve(specifier, importer, by);
    if (!forTypes || !this.#workspace.isVirtual(forTypes.file)) return forTypes;
    const hasTypesField = [...this.#workspace.files].some(
      ([path, text]) => path.endsWith('package.json') && /"typ(es|ings)\b/.test(text),
    );
    if (!hasTypesField) return forTypes;
    // A package.json of the fixture may lead TypeScript and Node to different files.
    const forRunning = this.#compiler.open(this.#workspace, { noDtsResolution: true, allowJs: true });
    return withProgram(forRunning, () => forRunning.resolve(specifier, importer, by)) ?? forTypes;
  }

  get resolvesAsNode(): boolean {
    return followsNode(this.#compiler.options);
  }

  close(): void {
    this.#opened?.close();
  }

  #program(): Program {
    if (this.#lent) return this.#lent;
    this.#opened ??= this.#compiler.open(this.#workspace, this.#overrides);
    return this.#opened;
  }

  #bySwc(file: string, text: string): Emitted | undefined {
    const { options, isOwn } = this.#compiler;
    const { files } = this.#workspace;
    if (!isOwn || !files.has(this.#workspace.relative(file)) || !suitsSwc(file, text, options)) return undefined;
    this.#isSelfContained ??=
      !options.types?.length &&
      ![...files].some(([path, code]) => isTypeScript(path) && MAY_BRING_CONST_ENUM.test(code));
    try {
      return this.#isSelfContained ? compileWithSwc(text, options) : undefined;
    } catch (error) {
      // TypeScript has accepted the file, so its own emit will do.
      if (error instanceof SwcError) return undefined;
      throw error;
    }
  }

  #byTypeScript(file: string): Emitted {
    const known = this.#program().emit(file);
    if (known) return known;
    // Only a computed specifier leads here, or a package's own TypeScript: neither is a source of the program.
    const diskSources = [...this.#workspace.diskSources, file];
    const wider = this.#compiler.open(new Workspace({ ...this.#workspace, diskSources }), this.#overrides);
    try {
      const emitted = wider.emit(file);
      if (!emitted) throw new Error(`TypeScript emits no JavaScript for ${file}.`);
      return emitted;
    } finally {
      wider.close();
    }
  }

  #formatOf(file: string): 'esm' | 'cjs' {
    if (/\.[cm][jt]s$/.test(file)) return file.at(-3) === 'm' ? 'esm' : 'cjs';
    if (isTypeScript(file) && this.#compiler.options.module === ENUM.commonjs) return 'cjs';
    return this.#workspace.packageType(file) === 'module' ? 'esm' : 'cjs';
  }
}
