import type { Preset } from '../compiler/presets.js';

/** Someone who compiles the generated code with options or a TypeScript of their own. */
export interface Consumer {
  readonly name: string;
  /** As spelled in tsconfig.json, over those of the compilation. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** A package, or a folder with TypeScript 5, 6 or 7 installed. */
  readonly typescript?: string;
}

/** `'all'` stands for every preset but `server`. */
export type Targets = Preset | 'all' | Consumer | readonly (Preset | 'all' | Consumer)[];
