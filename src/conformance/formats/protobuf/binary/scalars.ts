// Each scalar type's wire type, and its payload for a JSON value.
import { Buffer } from 'node:buffer';
import type { Json } from '../../../spec.js';

export const WIRE = { varint: 0, i64: 1, length: 2, startGroup: 3, endGroup: 4, i32: 5 } as const;

export interface Scalar {
  readonly wire: number;
  /** Without a tag or a length. Throws for a value of another type. */
  payloadOf(json: Json): Buffer;
  readonly zero: Json;
  /** For a type in which several payloads mean the same: the usual one. */
  usual?(payload: Buffer): Buffer;
}

export function varint(value: bigint | number): Buffer {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, BigInt(value));
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  return Buffer.from([...bytes, Number(rest)]);
}

export function valueOfVarint(payload: Buffer): bigint {
  return payload.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
}

export function mismatch(json: Json): never {
  throw new Error(`${JSON.stringify(json)} does not suit its field.`);
}

const textOf = (json: Json): string => (typeof json === 'string' ? json : mismatch(json));
const numeric = (json: Json): number | string => (typeof json === 'number' ? json : textOf(json) || mismatch(json));

function integerOf(json: Json, bits: number, isSigned: boolean): bigint {
  const value = BigInt(numeric(json));
  return (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) === value ? value : mismatch(json);
}

/** A parser keeps only as many bits of a varint as the type has. */
function variable(bits: number, kind: 'signed' | 'unsigned' | 'zigzag'): Scalar {
  const cut = kind === 'signed' ? BigInt.asIntN : BigInt.asUintN;
  return {
    wire: WIRE.varint,
    zero: 0,
    payloadOf(json) {
      const value = integerOf(json, bits, kind !== 'unsigned');
      return varint(kind === 'zigzag' ? (value << 1n) ^ (value >> 63n) : value);
    },
    usual: (payload) => varint(cut(bits, valueOfVarint(payload))),
  };
}

function fixed(bits: 32 | 64, isSigned: boolean): Scalar {
  return {
    wire: WIRE[`i${bits}`],
    zero: 0,
    payloadOf(json) {
      const payload = Buffer.alloc(8);
      payload.writeBigUInt64LE(BigInt.asUintN(64, integerOf(json, bits, isSigned)));
      return payload.subarray(0, bits / 8);
    },
  };
}

function floating(bits: 32 | 64, kind: 'Float' | 'Double'): Scalar {
  const payloadOf = (json: Json): Buffer => {
    const value = Number(numeric(json));
    if (Number.isNaN(value) && json !== 'NaN') mismatch(json);
    const payload = Buffer.alloc(bits / 8);
    payload[`write${kind}LE`](value);
    return payload;
  };
  const usual = (payload: Buffer): Buffer => (Number.isNaN(payload[`read${kind}LE`]()) ? payloadOf('NaN') : payload);
  return { wire: WIRE[`i${bits}`], zero: 0, payloadOf, usual };
}

export const INT32: Scalar = variable(32, 'signed');

export const SCALAR_TYPES: ReadonlyMap<string, Scalar> = new Map(
  Object.entries<Scalar>({
    int32: INT32,
    int64: variable(64, 'signed'),
    uint32: variable(32, 'unsigned'),
    uint64: variable(64, 'unsigned'),
    sint32: variable(32, 'zigzag'),
    sint64: variable(64, 'zigzag'),
    fixed32: fixed(32, false),
    fixed64: fixed(64, false),
    sfixed32: fixed(32, true),
    sfixed64: fixed(64, true),
    float: floating(32, 'Float'),
    double: floating(64, 'Double'),
    bool: {
      wire: WIRE.varint,
      zero: false,
      payloadOf: (json) => varint(typeof json === 'boolean' ? Number(json) : mismatch(json)),
      usual: (payload) => varint(Number(valueOfVarint(payload) !== 0n)),
    },
    string: { wire: WIRE.length, zero: '', payloadOf: (json) => Buffer.from(textOf(json)) },
    bytes: { wire: WIRE.length, zero: '', payloadOf: (json) => Buffer.from(textOf(json), 'base64') },
  }),
);
