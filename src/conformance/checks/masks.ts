// A masked fragment is read by handing a result to a function that wants the fragment's mask. No value shows whether
// the result has that, so the two types are compared.
import { MASK, partsOf } from '../../typescript/types/fit.js';
import type { TypeNode } from '../../typescript/types/structure.js';

/** The members of this name in a type and in its parts, but not behind a mask. */
function membersNamed(key: string, type: TypeNode): TypeNode[] {
  const seen = new Set([type]);
  const found: TypeNode[] = [];
  for (const each of seen) {
    const properties = each.form.kind === 'object' ? [...each.members.properties] : [];
    found.push(...properties.flatMap(([name, member]) => (name === key ? member.type.defined : [])));
    const masks = properties.flatMap(([name, member]) => (name.startsWith(MASK) ? member.type : []));
    for (const part of partsOf(each, each.form)) if (!masks.includes(part)) seen.add(part);
  }
  return found;
}

/** Whether a fragment's type is masked, and a result that spreads it has its mask nowhere. */
export function lacksMask(result: TypeNode, fragment: TypeNode): boolean {
  const names = membersNamed(`${MASK}Name`, fragment).flatMap(({ form }) =>
    form.kind === 'literal' ? [form.value] : [],
  );
  if (names.length === 0) return false;
  const masks = membersNamed(`${MASK}Refs`, result);
  return !masks.some((mask) => names.some((name) => membersNamed(String(name), mask).length > 0));
}
