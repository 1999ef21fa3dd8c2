// Each way to make one object type from another, applied to the result of each other.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { POSITIONS } from '../../cases/positions.js';
import { BOOLEAN, type Fields, holding, noted, number, object, optional, string } from '../../shapes/shape.js';
import { block } from '../writing.js';
import { type } from './cases.js';

interface Composed {
  readonly text: string;
  readonly fields: Fields;
  readonly declares: readonly string[];
}

const FIELDS = { label: string(), count: optional(number()), flag: BOOLEAN, note: string() };
const MEMBERS = ['label: string;', 'count?: number;', 'flag: boolean;', 'note: string;'];
const [FIRST, OTHERS] = [block(MEMBERS.slice(0, 2)), block(MEMBERS.slice(2))];

const OPERANDS = {
  interface: ['§Base', `export interface §Base ${block(MEMBERS)}`],
  literal: [`{ ${MEMBERS.join(' ')} }`],
  inherited: ['§Base', `export interface §Root ${FIRST}`, `export interface §Base extends §Root ${OTHERS}`],
  intersection: ['§Base', `export type §Base = ${FIRST} & ${OTHERS};`],
} as const;

const withNeed = (fields: Fields, isOptional: boolean): Fields =>
  Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, noted(field, { optional: isOptional })]));
const butLast = (fields: Fields): Fields => Object.fromEntries(Object.entries(fields).slice(0, -1));
const union = (keys: readonly string[]): string => keys.map((key) => `'${key}'`).join(' | ');

/** `name` is free for a declaration, and `key` for a field. */
const OPERATORS = {
  partial: ({ text, fields }) => ({ text: `Partial<${text}>`, fields: withNeed(fields, true) }),
  required: ({ text, fields }) => ({ text: `Required<${text}>`, fields: withNeed(fields, false) }),
  readonly: ({ text }) => ({ text: `Readonly<${text}>` }),
  pick: ({ text, fields }) => ({
    text: `Pick<${text}, ${union(Object.keys(butLast(fields)))}>`,
    fields: butLast(fields),
  }),
  omit: ({ text, fields }) => ({
    text: `Omit<${text}, ${union(Object.keys(fields).slice(-1))}>`,
    fields: butLast(fields),
  }),
  and: ({ text, fields }, _, key) => ({
    text: `(${text} & { ${key}: number })`,
    fields: { [key]: number(), ...fields },
  }),
  extends({ text, fields }, name, key) {
    // An interface can extend only a name.
    const parent = /^[\w§]+(<.*>)?$/.test(text) ? text : `${name}Parent`;
    const alias = parent === text ? [] : [`export type ${parent} = ${text};`];
    const declares = [...alias, `export interface ${name} extends ${parent} ${block([`${key}: number;`])}`];
    return { text: name, fields: { [key]: number(), ...fields }, declares };
  },
  indexed: ({ text }, name, key) => ({
    text: `${name}['${key}']`,
    declares: [`export interface ${name} ${block([`${key}: ${text};`])}`],
  }),
} satisfies Record<string, (given: Composed, name: string, key: string) => Partial<Composed>>;

function apply(operator: keyof typeof OPERATORS, given: Composed, name: string, key: string): Composed {
  const made: Partial<Composed> = OPERATORS[operator](given, name, key);
  return { ...given, ...made, declares: [...given.declares, ...(made.declares ?? [])] };
}

function compositions(): CaseTemplate[] {
  const places = ['required', 'optional', 'nullable', 'list'] as const;
  const choices = { outer: keysOf(OPERATORS), inner: keysOf(OPERATORS), operand: keysOf(OPERANDS), place: places };
  return coveringPairs(choices).map(({ outer, inner, operand, place }) => {
    const [start, ...declared] = OPERANDS[operand];
    const once = apply(inner, { text: start, fields: FIELDS, declares: declared }, '§Inner', 'size');
    const { text, fields, declares } = apply(outer, once, '§Outer', 'rank');
    return {
      id: `composed/${place}/${outer}/${inner}/${operand}`,
      subject: holding(POSITIONS[place](type(text, object(fields), declares.join('\n\n')))),
    };
  });
}

/** Inside a namespace a neighbour has a short name, which a generator that flattens it must lengthen. */
const IN_NAMESPACE = {
  field: 'Item',
  list: 'Item[]',
  indexed: "Item['label']",
  pick: "Pick<Item, 'label'>",
  enum: 'Color',
  'enum-member': 'Color.Red',
};

function namespaces(): CaseTemplate[] {
  return Object.entries(IN_NAMESPACE).map(([id, text]) => {
    const neighbour = text.includes('Item')
      ? 'export interface Item {\n  label: string;\n}'
      : "export enum Color {\n  Red = 'red',\n  Green = 'green',\n}";
    const source = `export namespace § ${block([neighbour, `export interface Holder {\n  value: ${text};\n}`])}`;
    return { id: `composed/in-namespace/${id}`, role: 'none', snippet: { source } };
  });
}

export function compositionTemplates(): CaseTemplate[] {
  return [...compositions(), ...namespaces()];
}
