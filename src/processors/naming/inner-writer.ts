import type { TypeReader } from '../elements/type.js';
import type { Written } from './written.js';

/** What the code for one kind of type uses to write the types inside it. type-writer.ts implements it. */
export interface InnerWriter {
  /** Set to false once something is spelled out that the compiler would not take for the very same type. */
  isExact: boolean;
  /** Whether what is being written comes from inside a generic alias that could not be named. */
  readonly isInHiddenAlias: boolean;
  write(type: TypeReader): Written;
  /** The type of something optional, without the `undefined` that the `?` adds. */
  writeDefined(type: TypeReader): Written;
  /** Runs `action` with some type variables in scope. It gets their names. */
  declaring<T>(variables: readonly TypeReader[], action: (names: readonly string[]) => T): T;
  /** Runs `action`, during which each of `types` is written as its counterpart in `texts`. */
  replacing<T>(types: readonly TypeReader[], texts: readonly Written[], action: () => T): T;
}
