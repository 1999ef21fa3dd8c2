// The format has no names or tags: values follow each other in the order of their fields, and a nested parcel has
// those of its declared class. Only the code that wrote a parcel can read it, so it is for passing, not for storing.

export class ParcelError extends Error {
  override name = 'ParcelError';
}

export class ParcelWriter {
  readonly #bytes: number[] = [];

  /** Seven bits to a byte, the lowest first. */
  #unsigned(value: bigint): void {
    let rest = value;
    for (; rest > 0x7fn; rest >>= 7n) this.#bytes.push(Number(rest & 0x7fn) | 0x80);
    this.#bytes.push(Number(rest));
  }

  bigint(value: bigint): void {
    this.#unsigned(value < 0n ? ~value * 2n + 1n : value * 2n);
  }

  /** An integer is written doubled, so that 1 is free to announce the eight bytes of any other number. */
  number(value: number): void {
    const isInteger = Number.isSafeInteger(value) && !Object.is(value, -0);
    this.bigint(isInteger ? BigInt(value) * 2n : 1n);
    if (isInteger) return;
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, value);
    this.#bytes.push(...new Uint8Array(view.buffer));
  }

  boolean(value: boolean): void {
    this.#bytes.push(Number(value));
  }

  /** By code unit, so that half a surrogate pair survives too. */
  string(value: string): void {
    this.array(value.split(''), (unit) => this.#unsigned(BigInt(unit.charCodeAt(0))));
  }

  date(value: Date): void {
    this.number(value.getTime());
  }

  choice<T>(value: T, options: readonly T[]): void {
    if (!options.includes(value)) throw new ParcelError(`${String(value)} is not one of ${options.join(', ')}`);
    this.#unsigned(BigInt(options.indexOf(value)));
  }

  /** A number that is none of the options follows the index after their last. */
  choiceOrNumber<T>(value: T, options: readonly T[]): void {
    const isOther = typeof value === 'number' && !options.includes(value);
    this.choice(value, isOther ? [...options, value] : options);
    if (isOther) this.number(value);
  }

  array<T>(items: readonly T[], write: (item: T) => void): void {
    this.#unsigned(BigInt(items.length));
    for (const item of items) write(item);
  }

  /** `absent` lists those of null and undefined that the type allows. */
  maybe<T>(value: T, absent: readonly unknown[], write: (value: NonNullable<T>) => void): void {
    this.#unsigned(BigInt(absent.indexOf(value) + 1));
    if (value !== null && value !== undefined) write(value);
  }

  toBytes(): Uint8Array {
    return Uint8Array.from(this.#bytes);
  }
}

export class ParcelReader {
  readonly #bytes: Uint8Array;
  #offset = 0;

  private constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Reads one value that must take up all of the bytes. */
  static whole<T>(bytes: Uint8Array, read: (reader: ParcelReader) => T): T {
    const reader = new ParcelReader(bytes);
    const value = read(reader);
    if (reader.#offset < bytes.length) throw new ParcelError(`The parcel goes on after byte ${reader.#offset}`);
    return value;
  }

  #byte(): number {
    const byte = this.#bytes[this.#offset++];
    if (byte === undefined) throw new ParcelError(`The parcel is truncated after ${this.#bytes.length} bytes`);
    return byte;
  }

  #unsigned(): bigint {
    let value = 0n;
    for (let shift = 0n, byte = 0x80; byte >= 0x80; shift += 7n) {
      byte = this.#byte();
      value |= BigInt(byte & 0x7f) << shift;
    }
    return value;
  }

  bigint(): bigint {
    const value = this.#unsigned();
    return value % 2n === 0n ? value / 2n : ~(value / 2n);
  }

  number(): number {
    const value = this.bigint();
    if (value !== 1n) return Number(value / 2n);
    return new DataView(Uint8Array.from({ length: 8 }, () => this.#byte()).buffer).getFloat64(0);
  }

  boolean(): boolean {
    return this.choice([false, true]);
  }

  string(): string {
    return this.array(() => String.fromCharCode(Number(this.#unsigned()))).join('');
  }

  date(): Date {
    return new Date(this.number());
  }

  choice<const T>(options: readonly T[]): T {
    const index = Number(this.#unsigned());
    if (index >= options.length) throw new ParcelError(`The parcel is damaged at byte ${this.#offset}`);
    return options[index] as T;
  }

  choiceOrNumber<const T>(options: readonly T[]): T {
    return this.choice([...options.map((option) => () => option), () => this.number() as T])();
  }

  array<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.#unsigned(); left > 0n; left--) items.push(read());
    return items;
  }

  maybe<T, const Absent>(absent: readonly Absent[], read: () => T): T | Absent {
    return this.choice<() => T | Absent>([read, ...absent.map((value) => () => value)])();
  }
}
