import type { Workspace } from '../../base/sources/workspace.js';
import { type NativeCompiler, NativeProgram, type ProgramPlace } from './native.js';

/** By absolute path, a text that changes whenever the file on disk does. */
export type Stamps = ReadonlyMap<string, string | undefined>;

interface Kept extends ProgramPlace {
  readonly workspace: Workspace;
  readonly stamps: Stamps;
}

/** Whether the compiler can get from a kept program to a workspace by taking new texts for the same files. */
function hasSameShape({ workspace: before, stamps: stampsBefore }: Kept, now: Workspace, stamps: Stamps): boolean {
  const namesIn = (workspace: Workspace): string => [...workspace.diskSources, ...workspace.files.keys()].join('\n');
  return (
    namesIn(before) === namesIn(now) &&
    [...before.hidden].every((file) => now.hidden.has(file)) &&
    [...stampsBefore].every(([file, stamp]) => (stamp === undefined) === (stamps.get(file) === undefined))
  );
}

/** The program of each round of a build. The next build updates it, which takes a fraction of making it. */
export class KeptPrograms {
  readonly #compiler: NativeCompiler;
  readonly #kept: Kept[] = [];

  constructor(compiler: NativeCompiler) {
    this.#compiler = compiler;
  }

  /** Programs are opened in order from 0. One is valid until its index is opened again; closing it keeps it. */
  open(index: number, workspace: Workspace, stamps: Stamps): NativeProgram {
    const old = this.#kept[index];
    const { snapshot, id } =
      old && hasSameShape(old, workspace, stamps)
        ? this.#update(old, workspace, stamps)
        : this.#compiler.createProgram(workspace, this.#compiler.options, this.#kept[index - 1]);
    this.#kept[index] = { snapshot, id, workspace, stamps };
    if (old && old.snapshot !== snapshot) this.#compiler.session.release(old.snapshot);
    return new NativeProgram(this.#compiler, workspace, this.#compiler.options, { snapshot, id, isKept: true });
  }

  close(): void {
    for (const { snapshot } of this.#kept.splice(0)) this.#compiler.session.release(snapshot);
  }

  #update(old: Kept, workspace: Workspace, stamps: Stamps): ProgramPlace {
    const changed = [...old.stamps].flatMap(([file, stamp]) => (stamps.get(file) === stamp ? [] : [file]));
    const rewritten = [...workspace.files.keys()].filter(
      (path) => workspace.files.get(path) !== old.workspace.files.get(path),
    );
    const removedPaths = [...workspace.hidden].filter(
      (file) => !old.workspace.hidden.has(file) && !workspace.files.has(workspace.relative(file)),
    );
    if (changed.length + rewritten.length + removedPaths.length === 0) return old;
    const files = Object.fromEntries(rewritten.map((path) => [workspace.absolute(path), workspace.read(path) ?? '']));
    const snapshot = this.#compiler.session.open(
      { fileNotifications: { changed }, fileSystem: { kind: 'layer', files, removedPaths }, ensurePrograms: [old.id] },
      old.snapshot,
    );
    return { snapshot, id: old.id };
  }
}
