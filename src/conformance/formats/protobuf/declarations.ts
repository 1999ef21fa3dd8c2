// Services, extensions and field options, crossed with the types that they can have.
import type { CaseTemplate } from '../../cases/case.js';
import { coveringPairs, keysOf } from '../../cases/covering.js';
import { crossed, POSITIONS } from '../../cases/positions.js';
import { BOOLEAN, holding, list, noted, object, optional, type Shape, string } from '../../shapes/shape.js';
import { block } from '../writing.js';
import { RARER, SCALARS } from './cases.js';

const LEAVES = { ...SCALARS, ...RARER };
const leaves = (ids: RegExp): [string, Shape][] => Object.entries(LEAVES).filter(([id]) => ids.test(id));

const STREAMS = { unary: ['', ''], client: ['stream ', ''], server: ['', 'stream '], both: ['stream ', 'stream '] };

/** Generators often stand a value of their own in for a well-known type, which a method cannot take. */
const MESSAGES = {
  own: '§',
  nested: '§.Inner',
  empty: 'google.protobuf.Empty',
  timestamp: 'google.protobuf.Timestamp',
  wrapper: 'google.protobuf.StringValue',
  struct: 'google.protobuf.Struct',
};

function services(): CaseTemplate[] {
  // Some treat a method by the verb that it starts with.
  const choices = { stream: keysOf(STREAMS), message: keysOf(MESSAGES), verb: ['Get', 'BatchGet', 'Send'] };
  return coveringPairs(choices).map(({ stream, message, verb }) => {
    const [sent, received] = STREAMS[stream].map((word) => word + MESSAGES[message]);
    const method = `rpc ${verb}Items(${sent}) returns (${received}) ${block(['option deprecated = true;'])}`;
    const source = [
      `message § ${block(['message Inner {}', 'string label = 1;'])}`,
      `// Service */\nservice §Service ${block(['// Method */', method])}`,
    ].join('\n\n');
    return {
      id: `service/${stream}/${verb}/${message}`,
      subject: object({ label: string() }),
      snippet: { source, syntax: 'proto3' },
    };
  });
}

const EXTENDED = { string: 'string', int64: 'int64', bytes: 'bytes', enum: '§.Kind', message: '§' };

function extensions(): CaseTemplate[] {
  const choices = { type: keysOf(EXTENDED), label: ['optional', 'repeated'], scope: ['top-level', 'nested'] };
  const members = ['enum Kind {\n  FIRST = 1;\n}', 'optional string label = 1;', 'extensions 100 to max;'];
  return coveringPairs(choices).map(({ type, label, scope }) => {
    const extension = `extend § ${block([`${label} ${EXTENDED[type]} ¶_more = 100;`])}`;
    const placed = scope === 'nested' ? `message §Scope ${block([extension])}` : extension;
    return {
      id: `extension/${scope}/${label}/${type}`,
      role: 'none',
      snippet: { source: `message § ${block(members)}\n\n${placed}`, syntax: 'proto2' },
    };
  });
}

const LABELS = {
  list: (leaf, suffix) => holding(noted(list(leaf), { suffix })),
  optional: (leaf, suffix) => holding(noted(optional(leaf), { suffix })),
  oneof: (leaf, suffix) =>
    object({ value: noted(leaf, { suffix, oneof: 'choice' }), flag: noted(BOOLEAN, { oneof: 'choice' }) }),
} satisfies Record<string, (leaf: Shape, suffix: string) => Shape>;

function jsTypes(): CaseTemplate[] {
  const choices = { leaf: leaves(/(int|fixed)64$/), label: keysOf(LABELS), kind: ['JS_STRING', 'JS_NUMBER'] };
  return coveringPairs(choices).map(({ leaf: [id, leaf], label, kind }) => ({
    id: `option/${kind}/${label}/${id}`,
    subject: LABELS[label](leaf, `jstype = ${kind}`),
  }));
}

/** A type that needs a helper or an import, in a nested message alone. Another case could bring in what it lacks. */
function onlyNested(): CaseTemplate[] {
  const needy = Object.fromEntries(
    leaves(/^(well-known\/(timestamp|struct|string-value)|bytes\/plain|number\/int64)$/),
  );
  return crossed(POSITIONS, ['nested'], needy).map((each) => ({
    ...each,
    id: `only-${each.id}`,
    needsOwnDocument: true,
  }));
}

export function declarationTemplates(): CaseTemplate[] {
  return [...services(), ...extensions(), ...jsTypes(), ...onlyNested()];
}
