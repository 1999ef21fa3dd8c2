// Cases with awkward text, with names that collide, and with a generator's own names.
import { awkward } from '../../checks/contracts/awkward.js';
import { BOOLEAN, enumOf, holding, list, named, number, object, type Shape, string } from '../shapes/shape.js';
import type { CaseTemplate, OwnNames, TemplateBody } from './case.js';
import { slug } from './naming.js';
import { type ObjectSyntax, type TextPlace, usingTypes } from './text-places.js';

/** What stands in each place in the control cases, with which the awkward ones are compared. */
export const PLAIN_TEXT = 'plaintext';

/** Where text can go in one format. */
export interface TextCases {
  readonly syntax: ObjectSyntax;
  readonly places: { readonly field: TextPlace; readonly type: TextPlace; readonly [name: string]: TextPlace };
  /** The format's own places in which names can collide. */
  readonly collisions?: Readonly<Record<string, (names: readonly string[]) => TemplateBody>>;
}

function inPlace(id: string, name: string, place: TextPlace, text: string): CaseTemplate {
  const kept = place.kept?.(text);
  return { id, ...place.template(text), ...(kept !== undefined && { keptText: { place: name, text: kept } }) };
}

function collisions({ syntax, collisions: own }: TextCases): CaseTemplate[] {
  const kinds = [string(), BOOLEAN, number(), list(string())];
  const places: TextCases['collisions'] = {
    field: (names) => ({ subject: syntax.objectOf(names.map((name, index) => [name, kinds[index] as Shape])) }),
    enum: (names) => ({ subject: holding(named('§Choice', enumOf(...names))) }),
    // With the subject's name in front, they collide with each other and with no other case.
    type: (names) =>
      usingTypes(
        syntax,
        names.map((name) => `§_${name}`),
      ),
    ...own,
  };
  return awkward.collisions.flatMap((names) =>
    Object.entries(places).map(([place, template]) => ({
      id: `collision/${place}/${names.map(slug).join('+')}`,
      ...template(names),
    })),
  );
}

/** A type whose name is the one that a generator would make up for a field's inline type. */
const MADE_UP_NAMES: CaseTemplate[] = Object.entries({
  object: object({ flag: BOOLEAN }),
  enum: enumOf('red', 'green'),
}).flatMap(([id, inline]) =>
  ['§Value', '§_Value'].map((name) => ({
    id: `collision/inline-${id}/${slug(name)}`,
    subject: object({ value: inline, next: named(name, object({ label: string() })) }),
  })),
);

export function textTemplates(cases: TextCases): CaseTemplate[] {
  const awkwardText = Object.entries(cases.places).flatMap(([name, place]) => {
    const family = place.family ?? `text/${name}`;
    return [...new Set(place.texts)].map((text) => inPlace(`${family}/${slug(text)}`, name, place, text));
  });
  return [...awkwardText, ...collisions(cases), ...MADE_UP_NAMES];
}

/** A case with plain text for each place whose text must be kept, and one that brings out a generator's helpers. */
export function controlTemplates({ places, syntax }: TextCases): CaseTemplate[] {
  const keeping = Object.entries(places).filter(([, place]) => place.kept);
  return [
    ...keeping.map(([name, place]) => inPlace(`control/${name}`, name, place, PLAIN_TEXT)),
    { id: 'control/helpers', ...usingTypes(syntax, ['§Item']) },
  ];
}

/** Cases with the names that a generator itself uses. */
export function ownNameTemplates({ places, syntax }: TextCases, names: OwnNames): CaseTemplate[] {
  const tryIn = (name: string, place: TextPlace, texts: readonly string[]): CaseTemplate[] =>
    texts
      // `flag` is the other field of these cases.
      .filter((text) => !place.texts.includes(text) && text !== 'flag')
      .map((text) => ({ id: `own-name/${name}/${slug(text)}`, ...place.template(text) }));
  return [
    ...tryIn('type', places.type, names.declared),
    // These collide with another type than the subject, whose exports must stay where the adapters look for them.
    ...names.derived.map((name) => ({
      id: `own-name/derived/${slug(name)}`,
      ...usingTypes(syntax, ['§Item', name.replace('§', '§Item')]),
    })),
    ...tryIn('field', places.field, names.inner),
    ...Object.entries(places).flatMap(([name, place]) => tryIn(name, place, place.ownNames?.(names) ?? [])),
  ];
}
