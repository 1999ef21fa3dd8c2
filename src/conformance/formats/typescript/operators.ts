// TypeScript's own ways to make a type from another, inside and around the common ones.
import type { CaseTemplate } from '../../cases/case.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import { list, named, nullable, object, string } from '../../shapes/shape.js';
import { TYPESCRIPT_POSITIONS } from './cases.js';

const COMMON = ['nullable', 'list', 'map', 'union', 'slot'];
const ITEM = named('§Item', object({ label: string() }));

export function operatorTemplates(): CaseTemplate[] {
  const positions = { ...POSITIONS, ...TYPESCRIPT_POSITIONS };
  const own = Object.keys(TYPESCRIPT_POSITIONS);
  const inside = own.flatMap((inner) => ['optional', ...COMMON].map((outer) => `${outer}/${inner}`));
  const around = own.flatMap((outer) => COMMON.map((inner) => `${outer}/${inner}`));
  const templates = [
    ...crossed(positions, [...inside, ...around], { 'ref/object': ITEM }),
    ...crossed(positions, own, { 'ref/nullable-list': nullable(list(nullable(ITEM))) }),
  ];
  // Every other one uses its types before they are declared, so that a generator must find them to sort its output.
  return templates.map((template, index) => ({
    ...template,
    id: `operator/${template.id}`,
    isSubjectFirst: index % 2 === 0,
  }));
}
