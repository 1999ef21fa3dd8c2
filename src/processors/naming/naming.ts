import type { Naming } from '../elements/series.js';
import { referenceTo } from './reference.js';
import { structureOf, writeType } from './type-parts.js';
import { needsParentheses } from './written.js';

/** What a `Series` is given, so that its elements and types can stand in ``code`…` ``. */
export const NAMING: Naming = {
  ofElement: referenceTo,
  ofType(type) {
    const structure = type.memo.get('structure', () => structureOf(type));
    const written = writeType(type, structure);
    return { parts: written.parts, needsParentheses: (before, after) => needsParentheses(written, before, after) };
  },
};
