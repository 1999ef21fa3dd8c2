// A member's type may mention `this`, as in `clone(): this`. Copied into generated code, that means the same only
// inside a subtype of its owner: the class or interface that declared the member.
import { SyntaxKind as K } from 'typescript/ast';
import type { API } from 'typescript/sync';
import { type Part, plainText } from '../../base/writer/parts.js';
import { walk } from '../../typescript/programs/walk.js';
import { keywordsOf, parseTemporarily, type Syntax } from '../elements/syntax.js';

const OWNERS = new Set([K.ClassDeclaration, K.ClassExpression, K.InterfaceDeclaration]);
/** Inside these, `this` is not the instance of the class or interface around them. */
const BARRIERS = new Set([K.TypeLiteral, K.Constructor, K.FunctionDeclaration, K.FunctionExpression, K.HeritageClause]);

/** The names that are extended or implemented by the class or interface that a `this` type stands for. */
function supertypesAt(node: Syntax | undefined): string[] {
  if (!node || BARRIERS.has(node.kind) || keywordsOf(node).includes('static')) return [];
  if (!OWNERS.has(node.kind)) return supertypesAt(node.parent);
  const supertypes = Array.from(node.heritageClauses ?? []).flatMap(({ types }) => Array.from(types));
  return supertypes.map(({ expression }) => expression?.getText() ?? '');
}

/** Leaves each `this` type as it is in a subtype of its owner, and writes the owner anywhere else. */
export function resolveThisTypes(api: () => API, path: string, parts: readonly Part[]): readonly Part[] {
  if (!parts.some((part) => typeof part !== 'string' && part.kind === 'this')) return parts;
  // The file is parsed with each `this` left as it is, and a part's node is then found by the offset at which it ends.
  const nodes = new Map<number, Syntax>();
  walk(parseTemporarily(api(), path, plainText(parts)), (node) => {
    if (node.kind === K.ThisType) nodes.set(node.end, node);
  });
  let end = 0;
  return parts.flatMap((part) => {
    end += plainText([part]).length;
    if (typeof part === 'string' || part.kind !== 'this') return [part];
    return supertypesAt(nodes.get(end)).includes(plainText(part.ownerName)) ? ['this'] : part.owner;
  });
}
