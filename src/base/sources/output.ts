import type { Diagnostic, Place } from '../diagnostics/diagnostic.js';
import { badOutput } from '../diagnostics/misuse.js';
import { show } from '../diagnostics/wording.js';
import { asGiven, withoutBom } from './encoding.js';
import { checkSize } from './limits.js';
import { PathSet } from './path-set.js';
import { normalizePath } from './paths.js';
import { checkInside } from './tree.js';
import { Workspace } from './workspace.js';

/** Who generated a file, and from what. */
export interface Author {
  /** Such as `The processor "builder"`. */
  readonly label: string;
  readonly origin?: { readonly name: string; readonly place: Place } | undefined;
}

/** What a command that succeeded has written to its terminal. */
export interface Printed {
  readonly label: string;
  readonly text: string;
}

export function describeAuthor({ label, origin }: Author): string {
  return (
    label.replace(/^The/, 'the') + (origin ? ` for ${origin.name} (${origin.place.file}:${origin.place.line})` : '')
  );
}

/** What generators have produced so far: files and diagnostics. */
export class Output {
  readonly files: Map<string, string> = new Map();
  readonly authors: Map<string, Author> = new Map();
  readonly diagnostics: Diagnostic[] = [];
  readonly printed: Printed[] = [];
  /** The absolute paths of resources that were asked for in a build. */
  readonly readFromDisk: Set<string> = new Set();
  /** The paths that could not be written because a source is there. */
  readonly blocked: string[] = [];
  #input: Workspace;
  #paths = new PathSet();
  #characters = 0;

  constructor(input: Workspace) {
    this.#input = input;
    this.#recount();
  }

  /** Works out anew which paths are taken, and how many characters there are. */
  #recount(): void {
    const input = this.workspace();
    this.#paths = new PathSet();
    this.#characters = 0;
    const onDisk = input.diskSources.map((file) => input.relative(file)).filter((path) => !path.startsWith('../'));
    for (const path of [...input.files.keys(), ...onDisk]) this.#paths.add(path);
    for (const text of input.files.values()) this.#characters += text.length;
  }

  /** The input with all that has been generated. */
  workspace(): Workspace {
    return this.#input.with(this.files);
  }

  read(path: string): string | undefined {
    const input = this.#input;
    const text = this.files.get(path) ?? input.files.get(path);
    if (text !== undefined || input.isVirtual(input.dir)) return text;
    checkInside(input.root, path);
    this.readFromDisk.add(input.absolute(path));
    return input.read(path);
  }

  hasErrors(): boolean {
    return this.diagnostics.some(({ severity }) => severity === 'error');
  }

  pathFor(name: string, label: string): string {
    return normalizePath(name, (reason) => badOutput(`${label} used the path ${show(name)}, which ${reason}.`));
  }

  /** Takes files away, sources too, that a generator deletes or is about to write anew. */
  remove(changes: readonly (readonly [name: string, text: string | null])[], label: string): void {
    const sources = new Map(this.#input.files);
    for (const [name, text] of changes) {
      const path = this.pathFor(name, label);
      const existed = this.files.delete(path) || sources.delete(path);
      if (!existed && text === null) throw badOutput(`${label} cannot delete ${path}: there is no such file.`);
      this.authors.delete(path);
    }
    this.#input = new Workspace({ ...this.#input, files: sources });
    this.#recount();
  }

  add(name: string, text: string, author: Author): void {
    const path = this.pathFor(name, author.label);
    const clash = this.#paths.add(path);
    if (clash) {
      const earlier = this.authors.get(clash.other);
      if (!earlier && clash.other === path) this.blocked.push(path);
      const subject = clash.other === path ? 'it' : clash.other;
      const holder = earlier
        ? `${subject} was already written by ${describeAuthor(earlier)}`
        : `${subject} is a source file`;
      const reason = clash.other === path ? 'Generators can only add files.' : `The two ${clash.reason}.`;
      const message = `${author.label} cannot write ${path}: ${holder}. ${reason}`;
      this.diagnostics.push({ severity: 'error', origin: 'generator', message, ...author.origin?.place });
      return;
    }
    this.#characters += text.length;
    checkSize(
      `With the output of ${describeAuthor(author)}, the compilation`,
      this.#input.files.size + this.files.size + 1,
      this.#characters,
    );
    // A build compares its output with files that it reads without their byte-order marks, so it drops those here too.
    this.files.set(path, this.#input.isVirtual(this.#input.dir) ? asGiven(path, text) : withoutBom(text));
    this.authors.set(path, author);
  }
}
