// How to make the built-in objects that generated functions take.
import type { TypeNode } from '../../../typescript/types/structure.js';
import type { Maker, Slot } from './sample.js';

export interface Recipe {
  readonly slots: readonly Omit<Slot, 'key'>[];
  readonly maker: Maker;
}

const among = (...choices: unknown[]): Omit<Slot, 'key'> => ({ type: undefined, choices });
const TEXT = among('a', '', 'a b/é&=');
const BYTES = among([1], [], [0, 255, 128, 10]);
const PAIRS = among({ a: 'b' }, {}, { 'Content-Type': 'text/plain', c: 'd e' });
const ADDRESS = among('https://example.com/a?b=c');

type Constructor = new (...given: unknown[]) => unknown;

function constructed(name: string, ...slots: Omit<Slot, 'key'>[]): Recipe {
  const make = (parts: unknown[]): unknown => new (Reflect.get(globalThis, name) as Constructor)(...parts);
  return { slots, maker: { make, print: (parts) => `new ${name}(${parts.join(', ')})` } };
}

function madeBy(make: Maker['make'], print: Maker['print'], ...slots: Omit<Slot, 'key'>[]): Recipe {
  return { slots, maker: { make, print } };
}

function formDataOf([fields]: unknown[]): FormData {
  const data = new FormData();
  for (const [name, value] of Object.entries(fields as Record<string, string>)) data.append(name, value);
  return data;
}

/** `given` are the type's arguments. */
export function builtInRecipe(name: string, [first, second]: readonly (TypeNode | undefined)[]): Recipe | undefined {
  const [one, two] = [{ type: first }, { type: first, optional: true }];
  switch (name.replace(/^Readonly/, '')) {
    case 'Date':
      return constructed(name, among(0, 1_577_934_245_678, -86_400_001));
    case 'RegExp':
      return constructed(name, among('a', '^b+$'));
    case 'Error':
    case 'Response':
      return constructed(name, TEXT);
    case 'URL':
    case 'Request':
      return constructed(name, ADDRESS);
    case 'Headers':
    case 'URLSearchParams':
      return constructed(name, PAIRS);
    case 'Blob':
      return constructed(name, among(['a'], []));
    case 'File':
      return constructed(name, among(['a'], []), among('a.txt'));
    case 'FormData':
      return madeBy(formDataOf, ([fields]) => `FormData ${fields}`, PAIRS);
    case 'AbortSignal':
      return madeBy(
        ([isAborted]) => (isAborted ? AbortSignal.abort() : new AbortController().signal),
        ([isAborted]) => (isAborted === 'true' ? 'AbortSignal.abort()' : 'new AbortController().signal'),
        among(false, true),
      );
    case 'Buffer':
      return madeBy(
        ([bytes]) => Buffer.from(bytes as number[]),
        ([bytes]) => `Buffer.from(${bytes})`,
        BYTES,
      );
    case 'ArrayBuffer':
      return madeBy(
        ([bytes]) => Uint8Array.from(bytes as number[]).buffer,
        ([bytes]) => `ArrayBuffer ${bytes}`,
        BYTES,
      );
    case 'Promise':
    case 'PromiseLike':
      return madeBy(
        ([value]) => Promise.resolve(value),
        ([value]) => `Promise.resolve(${value})`,
        one,
      );
    case 'Iterable':
    case 'ArrayLike':
      return madeBy(
        (items) => items,
        (items) => `[${items.join(', ')}]`,
        one,
        two,
      );
    case 'Set':
      return madeBy(
        (items) => new Set(items),
        (items) => `new Set([${items.join(', ')}])`,
        one,
        two,
      );
    case 'Map':
      return madeBy(
        ([key, value]) => new Map([[key, value]]),
        (entry) => `new Map([[${entry.join(', ')}]])`,
        one,
        { type: second },
      );
    default:
      return /^(Uint|Int|Float)\d+(Clamped)?Array$/.test(name) ? constructed(name, BYTES) : undefined;
  }
}
