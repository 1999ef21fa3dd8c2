// The folder `.generated`, of which only the files that a record lists are ours to change.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
import { isRecord, misuse } from '../diagnostics/misuse.js';
import { joinPath, parentOf } from '../sources/absolute-paths.js';
import { encode } from '../sources/encoding.js';
import { normalizePath } from '../sources/paths.js';
import { checkInside, isFile, isFolder } from '../sources/tree.js';
import { parseManifest } from '../sources/workspace.js';

export const KEPT = '.generated';
/** Below `KEPT`: for each fixture its record, its declarations, and the file that registers those. */
export const TYPES = '.types';

/** Stored as `.types/<name>.json`. Its paths start at `.generated`. */
export interface KeptRecord {
  readonly version: 1;
  /** Of the fixture that the declarations were made from. */
  readonly typesOf: string | null;
  readonly files: readonly string[];
}

const INDEX_HEADING = `// @ts-nocheck
// Written by vitest-environment-generated. With this file in the \`include\` of your tsconfig.json, the fixtures that
// have the option \`keep\` have their real types.
`;

function holds(file: string, text: string): boolean {
  return isFile(file) && readFileSync(file).equals(encode(text));
}

/** Readers see the old text or the new, and an unchanged file keeps its date. */
export function writeAtomically(file: string, text: string): void {
  if (holds(file, text)) return;
  mkdirSync(parentOf(file), { recursive: true });
  const temporary = `${parentOf(file)}/.${process.pid}-${threadId}.tmp`;
  try {
    writeFileSync(temporary, encode(text));
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    // Windows refuses the second of two workers that write the same text at once.
    if (!holds(file, text)) throw error;
  }
}

export class Store {
  readonly #root: string;
  readonly #name: string;

  constructor(root: string, name: string) {
    this.#root = root;
    this.#name = name;
  }

  absolute(path: string): string {
    return joinPath(this.#root, `${KEPT}/${path}`);
  }

  get #recordPath(): string {
    return `${TYPES}/${this.#name}.json`;
  }

  record(): KeptRecord {
    const file = this.absolute(this.#recordPath);
    if (!isFile(file)) return { version: 1, typesOf: null, files: [] };
    const stored = parseManifest(readFileSync(file, 'utf8'));
    const unreadable = (): Error =>
      misuse(`${file} is damaged, or from a later version. Delete it and the folder ${this.absolute(this.#name)}.`);
    if (!isRecord(stored) || stored.version !== 1 || !Array.isArray(stored.files)) throw unreadable();
    const files = stored.files.map((path) => normalizePath(String(path), unreadable));
    return { version: 1, typesOf: typeof stored.typesOf === 'string' ? stored.typesOf : null, files };
  }

  /** Makes these the fixture's files, and removes its others but for those in `left`. */
  write(files: ReadonlyMap<string, string>, left: readonly string[], typesOf: string | null): void {
    const earlier = this.record().files;
    const isOurs = new Set(earlier);
    for (const path of [this.#recordPath, ...files.keys(), ...earlier]) checkInside(this.#root, `${KEPT}/${path}`);
    for (const [path, text] of files) {
      const file = this.absolute(path);
      if (!isOurs.has(path) && isFile(file) && !holds(file, text)) throw this.#inTheWay(file);
    }
    const save = (record: KeptRecord): void =>
      writeAtomically(this.absolute(this.#recordPath), `${JSON.stringify(record, null, 2)}\n`);
    const wanted = new Set([...files.keys(), ...left]);
    // Listed before they exist, so that after a kill no file of ours is taken for the user's.
    if ([...files.keys()].some((path) => !isOurs.has(path)))
      save({ version: 1, typesOf: null, files: [...new Set([...earlier, ...wanted])] });
    for (const path of earlier.filter((each) => !wanted.has(each))) this.#remove(path);
    for (const [path, text] of files) {
      if (isFolder(this.absolute(path))) throw this.#inTheWay(this.absolute(path));
      writeAtomically(this.absolute(path), text);
    }
    save({ version: 1, typesOf, files: [...wanted].sort() });
    this.#writeIndex();
  }

  #inTheWay(file: string): Error {
    return misuse(`keep: '${this.#name}' needs to write ${file}, which this package did not write. Move or delete it.`);
  }

  #remove(path: string): void {
    if (isFile(this.absolute(path))) rmSync(this.absolute(path), { force: true });
    try {
      for (let folder = parentOf(path); folder.includes('/'); folder = parentOf(folder))
        rmdirSync(this.absolute(folder));
    } catch {
      // The folder has other files.
    }
  }

  #writeIndex(): void {
    const file = this.absolute('index.d.ts');
    const wanted = (): string => {
      const names = readdirSync(this.absolute(TYPES)).flatMap((each) => /^(.*)\.d\.ts$/.exec(each)?.[1] ?? []);
      return (
        INDEX_HEADING + [...names.sort().map((name) => `import './${TYPES}/${name}.js';\n`), 'export {};\n'].join('')
      );
    };
    if (isFile(file) && !readFileSync(file, 'utf8').includes('Written by vitest-environment-generated'))
      throw this.#inTheWay(file);
    // Another worker may add its fixture between our looking and our writing. Whoever writes last looks again.
    for (let text = wanted(); !holds(file, text); text = wanted()) writeAtomically(file, text);
  }
}
