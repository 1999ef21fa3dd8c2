// How another file writes a type: from its structure, or else as its source does, or else by way of its element.
import { clip } from '../../base/diagnostics/wording.js';
import type { Part, Unreachable } from '../../base/writer/parts.js';
import type { ElementReader } from '../elements/element.js';
import type { TypeReader } from '../elements/type.js';
import { asInSource } from './as-in-source.js';
import { byElement } from './by-element.js';
import { writeStructure } from './type-writer.js';
import { isReachable, Unwritable, type Written, whole } from './written.js';

export type Structure = Written & { readonly isExact: boolean };

/**
 * A type spelled from its structure. That is the same whichever element the type came from, so it can be remembered.
 */
export function structureOf(type: TypeReader): Structure {
  try {
    return writeStructure(type);
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    return { ...whole({ kind: 'unreachable', name: type.text, reason: error.message }), isExact: false };
  }
}

type Way = (type: TypeReader, source: ElementReader) => Written | undefined;

function firstThatWorks(type: TypeReader, ways: readonly Way[]): Written | undefined {
  for (const way of ways) {
    try {
      const result = type.source && way(type, type.source);
      if (result && isReachable(result.parts)) return result;
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
    }
  }
  return undefined;
}

/** The user's own element through which a library's was reached. */
function ownElement(source: ElementReader | undefined): ElementReader | undefined {
  const seen = new Set<ElementReader>();
  let element = source;
  while (element?.package !== undefined) {
    if (seen.has(element)) return undefined;
    seen.add(element);
    const { seenIn, callable } = element;
    element = callable ?? (seenIn?.element && seenIn.element.package === undefined ? seenIn.element : seenIn?.source);
  }
  return element;
}

function isOwnAndHidden(part: Part): part is Unreachable {
  return typeof part !== 'string' && part.kind === 'unreachable' && part.reason === undefined;
}

export function writeType(type: TypeReader, structure: Structure): Written {
  if (isReachable(structure.parts))
    return structure.isExact ? structure : (firstThatWorks(type, [byElement, asInSource]) ?? structure);
  // A class or interface of the user's own has a name, and only needs to be exported.
  const other = firstThatWorks(type, structure.parts.some(isOwnAndHidden) ? [asInSource] : [asInSource, byElement]);
  if (other) return other;
  const place = ownElement(type.source)?.position;
  const name = clip(type.text, 80);
  return whole(
    structure.parts.map((part) =>
      typeof part !== 'string' && part.kind === 'unreachable' && part.reason ? { ...part, name, place } : part,
    ),
  );
}
