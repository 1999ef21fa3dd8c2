// What a validator says about itself, which is no part of what it accepts. Standard Schema has no way to ask for it.
import { isStandardSchema } from './standard-schema.js';

/** Where zod, valibot and others keep a validator's parts. */
export const DEFINITIONS: readonly string[] = [
  '_def',
  'pipe',
  'entries',
  'wrapped',
  'item',
  'items',
  'options',
  'value',
];
const SHAPES = new Set(['shape', 'entries']);
const MOST_OBJECTS = 5000;

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    // A part that cannot be read says nothing.
    return undefined;
  }
}

/** The descriptions and metadata of a validator and of those in it, by the names of the properties that lead there. */
export function notesOf(validator: object): Record<string, unknown[]> {
  const notes = new Map<string, unknown[]>();
  const pending = new Map<unknown, { path: string; isShape: boolean }>([
    [validator, { path: 'value', isShape: false }],
  ]);
  for (const [each, { path, isShape }] of pending) {
    const object = each as Record<string, unknown> & { meta?(): unknown };
    const isValidator = isStandardSchema(object);
    const meta = isValidator ? attempt(() => object.meta?.()) : undefined;
    const { description, title, metadata } = isShape ? ({} as typeof object) : object;
    const said = {
      ...(typeof description === 'string' && { description }),
      ...(typeof title === 'string' && { title }),
    };
    const note = { ...said, ...Object(object.kind === 'metadata' ? metadata : meta) };
    const isKnown = notes.get(path)?.some((other) => attempt(() => JSON.stringify(other) === JSON.stringify(note)));
    if (Object.keys(note).length > 0 && !isKnown) notes.set(path, [...(notes.get(path) ?? []), note]);
    for (const key of isValidator ? DEFINITIONS : Object.keys(object)) {
      const found = attempt(() => object[key]);
      // zod 3 keeps a shape behind a function.
      const part = key === 'shape' && typeof found === 'function' ? attempt(found as () => unknown) : found;
      if (typeof part !== 'object' || part === null || key === '_zod' || pending.has(part)) continue;
      if (pending.size < MOST_OBJECTS)
        pending.set(part, { path: isShape ? `${path}.${key}` : path, isShape: !isShape && SHAPES.has(key) });
    }
  }
  return Object.fromEntries(notes);
}
