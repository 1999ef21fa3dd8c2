// Holds a decoder and an encoder to the wire format. A round trip cannot: both may share one mistake.
import { clip, show } from '../../base/diagnostics/wording.js';
import { Adapters } from '../adapters/adapters.js';
import type { Case } from '../cases/case.js';
import { catalogue } from '../catalogue.js';
import type { WireFormat } from '../formats/format.js';
import { jsonText, lines, plainestFirst } from '../output/evidence.js';
import type { LoadedModules } from '../output/loaded-modules.js';
import { asJson } from '../shapes/json.js';
import { differences } from '../shapes/normalize.js';
import type { BinaryCodec, ConformanceSpec, Format } from '../spec.js';
import type { CheckDefinition } from './check.js';
import { type Finding, signatureOf } from './finding.js';

type BinaryAdapter = Exclude<ConformanceSpec['binary'], false | undefined>;
type Sample = ReturnType<WireFormat['encodingsOf']>[number];

/** What one case's codec is held to. */
interface Expected {
  readonly each: Case;
  readonly wire: WireFormat;
  readonly samples: readonly Sample[];
}

function hex(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  return text === '' ? 'no bytes' : `\`${clip(text, 120)}\``;
}

function faultOfDecoding({ each, wire }: Expected, { json, bytes }: Sample, result: unknown): string | undefined {
  const received = asJson(result);
  if (received === undefined) return `${hex(bytes)} is decoded as ${show(result)}, which is not JSON`;
  if (wire.meaningOfJson(received) === wire.meaningOfJson(json)) return undefined;
  if (!differences(each.model, json, received)) return undefined;
  return `${hex(bytes)} is decoded as ${jsonText(received)}, not ${jsonText(json)}`;
}

function faultOfEncoding({ wire }: Expected, { json, bytes }: Sample, written: Uint8Array): string | undefined {
  const heading = `${jsonText(json)} is encoded as ${hex(written)}, where the wire format has ${hex(bytes)}`;
  try {
    return wire.meaningOfBytes(written) === wire.meaningOfJson(json) ? undefined : heading;
  } catch (thrown) {
    return lines(heading, (thrown as Error).message);
  }
}

async function checkBinary(modules: LoadedModules, expected: Expected, adapter: BinaryAdapter): Promise<Finding[]> {
  const { each, samples } = expected;
  const unreached = (how: string): Finding[] => [modules.unreached(each, 'binary', how)];
  let codec: BinaryCodec;
  try {
    codec = adapter(modules.open(), each.name);
  } catch (thrown) {
    return unreached(`threw ${modules.describe(thrown)}`);
  }
  if (typeof codec?.decode !== 'function' || typeof codec.encode !== 'function')
    return unreached(`returned ${show(codec)}, not { decode, encode }`);

  for (const sample of samples) {
    const { json, bytes, how } = sample;
    const finding = (signature: string, fault: string, thrown?: unknown): Finding[] => {
      const unusual = how && `A parser must accept a message with ${how}.`;
      const message = lines(fault, unusual, modules.evidence(each, thrown));
      return [{ check: 'binary', message, signature: how || signature, isVague: how === '', owner: each }];
    };
    let step = `decoding ${hex(bytes)}, which is ${jsonText(json)}`;
    try {
      const decoded = await modules.guard(() => codec.decode(Uint8Array.from(bytes)));
      if (modules.read.length === 0) return unreached('used no export');
      const misread = faultOfDecoding(expected, sample, decoded);
      if (misread) return finding('decodes', misread);
      if (how) continue;
      step = `encoding ${jsonText(json)}`;
      const written: unknown = await modules.guard(() => codec.encode(JSON.parse(JSON.stringify(json))));
      if (!ArrayBuffer.isView(written)) return unreached(`has an encode that returned ${show(written)}, not bytes`);
      const miswritten = faultOfEncoding(expected, sample, written as Uint8Array);
      if (miswritten) return finding('encodes', miswritten);
    } catch (thrown) {
      const said = modules.describe(thrown);
      if (modules.isAdaptersFault(thrown)) return unreached(`threw ${said}`);
      return finding(signatureOf(said), lines(`It throws on ${step}`, said), thrown);
    }
  }
  return [];
}

export const BINARY: CheckDefinition = {
  name: 'binary',
  edition: 2,
  adapter: 'required',
  suits: (format) => format?.wireFormatOf !== undefined,
  start({ spec, definition }) {
    const adapters = new Adapters('binary', spec.binary);
    const judged = new WeakSet<Case>();

    async function checkWith(adapter: BinaryAdapter, modules: LoadedModules, each: Case): Promise<Finding[]> {
      const files = each.fixture ?? catalogue().documentOf(spec.format as Format, [each]);
      const wire = definition?.wireFormatOf?.(files, each.name);
      const values = plainestFirst(each.values.filter(({ isAccepted }) => isAccepted));
      const samples = wire?.encodingsOf(values.map(({ json }) => json)) ?? [];
      if (!wire || samples.length === 0) return [];
      judged.add(each);
      return checkBinary(modules, { each, wire, samples }, adapter);
    }

    return {
      adapters,
      adapt: ({ plain, modules }) => adapters.choose(plain.role, (adapter) => checkWith(adapter, modules, plain)),
      checkCase(modules, each) {
        const adapter = adapters.for(each.role);
        return adapter && checkWith(adapter, modules, each);
      },
      judges: (each) => judged.has(each),
      note: () => adapters.note('needs `binary`'),
    };
  },
};
