import { runnableOverrides } from '../../compiler/options.js';
import type { Compiler, Emitted, ParsedOptions, Program, Resolution } from '../../compiler/program.js';
import { SwcError } from '../../compiler/swc.js';
import { suitsSwc } from '../../compiler/swc-agreement.js';
import { compileWithSwc, stripTypes } from '../../compiler/swc-compile.js';
import { lineStartsOf } from '../../diagnostics/positions.js';
import { isJavaScript, isTypeScript } from '../../sources/paths.js';
import { Workspace } from '../../sources/workspace.js';
import { sourcePosition } from '../debugging/stack.js';
import { earlyErrorIn } from './early-errors.js';
import { emittedFormat, type Format, formatOf } from './format.js';
import type { CompiledModule } from './module-record.js';
import { jsonModule, rewriteModule } from './rewrite.js';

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

/** Whether the compiler may have kept quiet about an error in a file. */
function isUnchecked(file: string, text: string): boolean {
  return isJavaScript(file) || ['@ts-nocheck', '@ts-ignore', '@ts-expect-error'].some((mark) => text.includes(mark));
}

/** Runs a step in which swc reads `input`, and says where in the source it stopped. */
function reading<T>(file: string, input: Emitted, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof SwcError)) throw error;
    throw unreadable(
      file,
      input,
      error.message,
      error.line === undefined ? undefined : lineStartsOf(input.code)[error.line - 1],
    );
  }
}

function unreadable(file: string, emitted: Emitted, reason: string, from: number | undefined): UnreadableModule {
  // A source map has nothing for a line's indentation.
  const offset = from === undefined ? undefined : from + Math.max(emitted.code.slice(from).search(/\S/), 0);
  return new UnreadableModule(file, offset === undefined ? undefined : sourcePosition(emitted, offset).line, reason);
}

/** Turns the files of a workspace into module records. It opens a program only if one of them needs it. */
export class ModuleCompiler {
  readonly #workspace: Workspace;
  readonly #compiler: Compiler;
  readonly #overrides: ReturnType<typeof runnableOverrides>;
  readonly #transpiler: 'swc' | undefined;
  readonly #lent: Program | undefined;
  #opened: Program | undefined;

  /** `checked` is an open program for the same workspace, which stays the caller's to close. */
  constructor(workspace: Workspace, compiler: Compiler, transpiler: 'swc' | undefined, checked?: Program) {
    this.#workspace = workspace;
    this.#compiler = compiler;
    this.#transpiler = transpiler;
    this.#overrides = runnableOverrides(compiler.options);
    this.#lent = this.#overrides ? undefined : checked;
  }

  compile(file: string, text: string, globals: readonly string[]): CompiledModule {
    if (file.endsWith('.json')) return jsonModule(file, text);
    if (!isTypeScript(file) && !isJavaScript(file)) {
      const message = `Unknown file extension for ${file}: only TypeScript, JavaScript and JSON can be loaded.`;
      throw Object.assign(new TypeError(message), { code: 'ERR_UNKNOWN_FILE_EXTENSION' });
    }
    const format = formatOf(file, this.#workspace, this.options);
    const emitted = this.#toJavaScript(file, text, format);
    const record = reading(file, emitted, () => rewriteModule(file, emitted, format, globals));
    // What the options made of TypeScript is no fault of its text, so it compiles, and is refused when it is loaded.
    const refusal = isJavaScript(file) ? record.refusal : undefined;
    const early = refusal ?? (isUnchecked(file, text) ? earlyErrorIn(record) : undefined);
    if (early) throw unreadable(file, emitted, early.reason, early.offset);
    if (!record.refusal || format.fixedBy === undefined) return record;
    const reason = `${record.refusal.reason} TypeScript turns them into CommonJS under compilerOptions: { module: 'nodenext' }.`;
    return { ...record, refusal: { ...record.refusal, reason } };
  }

  resolve(specifier: string, importer: string, by: 'import' | 'require'): Resolution | undefined {
    return this.#program().resolve(specifier, importer, by);
  }

  get options(): ParsedOptions {
    return this.#compiler.options;
  }

  close(): void {
    this.#opened?.close();
  }

  #program(): Program {
    if (this.#lent) return this.#lent;
    this.#opened ??= this.#compiler.open(this.#workspace, this.#overrides);
    return this.#opened;
  }

  #toJavaScript(file: string, text: string, format: Format): Emitted {
    const source = { code: text, map: undefined };
    if (isJavaScript(file) && !file.endsWith('.jsx')) return source;
    if (isTypeScript(file) && this.#transpiler !== 'swc') return this.#stripped(file, text) ?? this.#byTypeScript(file);
    const wanted = isTypeScript(file) ? emittedFormat(file, format, this.options) : 'esm';
    return reading(file, source, () => compileWithSwc(file, text, this.options, wanted));
  }

  /** swc's output, where that behaves as TypeScript's does. */
  #stripped(file: string, text: string): Emitted | undefined {
    const { options, isOwn } = this.#compiler;
    if (!isOwn || !this.#workspace.files.has(this.#workspace.relative(file)) || isUnchecked(file, text))
      return undefined;
    try {
      return suitsSwc(file, text, options) ? stripTypes(text, options) : undefined;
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
}
