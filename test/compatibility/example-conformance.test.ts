// Each example processor handles each of the `typescript` conformance cases rightly, or refuses it at an element.
import { expect, it } from 'vitest';
import { checkConformance } from 'vitest-environment-generated';
import builder from '../../examples/builder/src/processor.js';
import comparator from '../../examples/comparator/src/processor.js';
import json from '../../examples/json/src/processor.js';
import parcel from '../../examples/parcel/src/processor.js';
import service from '../../examples/service/src/processor.js';
import value from '../../examples/value/src/processor.js';

const SUBJECT = /^export (interface|type) (Case[A-Z][a-z]+)\b/m;
const marking = (tag) => (text) => text.replace(SUBJECT, `/** @${tag} */\n$&`);

/** Interfaces become classes, as far as a class can say the same. */
const asClasses = (text, heading = '') => text.replace(/^export interface (\S+ \{)/gm, `${heading}export class $1`);
const FOR_CLASSES = {
  options: { compilerOptions: { strictPropertyInitialization: false } },
  // A class can have no field of that name, and cannot be declared twice.
  only: ['*', '!field-name/*constructor', '!*spelling/merged'],
};

function throughBuilder(Builder, data) {
  const built = new Builder();
  for (const setter of Object.getOwnPropertyNames(Builder.prototype).filter((name) => name.startsWith('set'))) {
    const [key] = Object.keys(new Builder()[setter]([]).buildPartial());
    if (Object.hasOwn(data, key)) built[setter](data[key]);
  }
  return built.build();
}

const METHODS = "'equals' | 'hashCode' | 'toString' | 'with'";

const EXAMPLES = {
  json: {
    processor: json,
    least: 1000,
    batch: true,
    mark: (text) => text.replace(/^export (interface|type) [^\s<]+ /gm, '/** @Json */\n$&'),
    validator: (m, name) => (data) => m[`${name}Json`].fromJson(data) !== undefined,
    roundTrip: (m, name) => (data) => m[`${name}Json`].toJson(m[`${name}Json`].fromJson(data)),
  },
  builder: {
    processor: builder,
    least: 900,
    mark: marking('Builder'),
    type: (name) => `ReturnType<${name}Builder['build']>`,
    roundTrip: (m, name) => (data) => throughBuilder(m[`${name}Builder`], data),
  },
  value: {
    processor: value,
    least: 900,
    mark: marking('Value'),
    type: (name) => `{ [K in keyof ${name}Value as K extends ${METHODS} ? never : K]: ${name}Value[K] }`,
    roundTrip: (m, name) => (data) => new m[`${name}Value`]().with(data),
  },
  parcel: {
    processor: parcel,
    least: 500,
    mark: (text) => marking('AutoParcel')(asClasses(text, '/** @AutoParcel */\n')),
    ...FOR_CLASSES,
    roundTrip: (m, name) => (data) => m[`${name}Parcel`].fromParcel(new m[`${name}Parcel`](data).toParcel()),
  },
  comparator: {
    processor: comparator,
    least: 300,
    mark: (text) =>
      marking('ComparableField')(
        asClasses(text).replace(/^export class Case[A-Z][a-z]+ \{\n/m, '$&/** @ComparableField */\n'),
      ),
    ...FOR_CLASSES,
  },
  service: {
    processor: service,
    least: 900,
    mark: (text) => {
      const [, kind, name] = SUBJECT.exec(text);
      const members = kind === 'interface' ? `export interface Provider extends ${name} {}\n` : '';
      return `${text}\n${members}/** @AutoService ${name} */\nexport class Provider {}\n`;
    },
  },
};

it.each(Object.keys(EXAMPLES))('%s', async (name) => {
  const { processor, least, mark, ...spec } = EXAMPLES[name];
  const report = await checkConformance(processor, {
    format: 'typescript',
    // Six processors on each case alone take long enough without the cases of edition 2.
    edition: 1,
    sources: (files) => ({ 'schema.ts': mark(files['schema.ts']) }),
    allowRejection: true,
    batch: false,
    type: false,
    validator: false,
    ...spec,
  });
  // An annotation on a kind of declaration that is not among its targets never reaches the processor.
  const isRefused = ({ outcome, reason, failures: [first] }) =>
    (outcome === 'refused' || / cannot mark /.test(first?.message)) &&
    /schema\.ts:\d+:\d+/.test(reason ?? first.message);
  const others = report.cases.filter((each) => each.outcome !== 'passed');
  console.log(`${name}: ${report.cases.length - others.length} passed, ${others.length} refused`);
  expect(others.filter((each) => !isRefused(each))).toEqual([]);
  expect(report.cases.length - others.length).toBeGreaterThan(least);
});
