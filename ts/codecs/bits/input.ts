import { badData, CodecError, plural } from '../../core/error.js';
import { detached, part } from '../../core/memory.js';
import { byteOf, bytesFor, getRaised } from './short.js';

/** A stretch of bytes, from `at` up to `end`. `view` starts where `bytes` does. */
export interface ByteSpan {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly at: number;
  readonly end: number;
}

/** The port that a bit stream is read from. It stays where the stream starts. */
export interface BitSupply {
  /** How an error names that place, in bytes. */
  readonly offset: number;
  /** The bytes from there: `count` or more, unless the input ends first. */
  fetch(count: number, isExact: boolean): ByteSpan;
  remaining(): number;
  /** Marks an error as the end of the port's input. */
  ended(error: CodecError): CodecError;
}

/** Short paths stop here, since they count in 32 bits. */
const WORDS_LIMIT = 2 ** 30 - 128;

const edge = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(5));

/** A position in bits that are in memory, or that a port supplies. `BitReader` checks arguments; this moves and fetches. */
export class BitInput {
  bytes: Uint8Array;
  view: DataView;
  // These count bits from the start of `bytes`.
  at = 0;
  end = 0;
  /** A field that ends by here can be read through `view`. */
  wordsEnd = 0;
  #start = 0;
  readonly isLowFirst: boolean;
  readonly #supply: BitSupply | undefined;
  #isRetired = false;

  /** Bits past `length`, when that is given, are zero. */
  constructor(span: ByteSpan, isLowFirst: boolean, supply?: BitSupply, length?: number) {
    this.isLowFirst = isLowFirst;
    this.#supply = supply;
    this.bytes = span.bytes;
    this.view = span.view;
    this.#use(span, length);
  }

  #use({ bytes, view, at, end }: ByteSpan, length = 8 * (end - at)): void {
    this.bytes = bytes;
    this.view = view;
    this.at = 8 * at + this.position;
    this.#start = 8 * at;
    this.end = 8 * at + length;
    this.wordsEnd = Math.min(this.end, 8 * (bytes.length - 4), WORDS_LIMIT);
  }

  get position(): number {
    return this.at - this.#start;
  }

  /** How an error names the position. */
  get offset(): number {
    return 8 * (this.#supply?.offset ?? 0) + this.position;
  }

  /** The bits at hand after the position. */
  get available(): number {
    return this.end - this.at;
  }

  /** Whether `count` bits follow. When they do, they are at hand. `isExact` says that fewer are of no use. */
  has(count: number, isExact = true): boolean {
    if (this.#isRetired) throw new CodecError('state', 'Expected a BitReader in use; one from bits(fn) ends with fn');
    if (this.end > 0 && this.bytes[0] === undefined) throw detached();
    if (count > this.available && this.#supply) {
      try {
        this.#supply.fetch(bytesFor(this.position + count), isExact);
      } finally {
        this.#use(this.#supply.fetch(0, false));
      }
    }
    return count <= this.available;
  }

  remaining(): number {
    const length = this.has(0) && this.#supply?.remaining();
    if (typeof length !== 'number' || !this.#supply) return this.available;
    this.#use(this.#supply.fetch(0, false));
    return 8 * length - this.position;
  }

  /** The length of bits that are in memory. A port would have to be read for it. */
  evidentLength(): number | undefined {
    return this.#supply ? undefined : this.end - this.#start;
  }

  /** For an item that starts `ahead` bits after the position. */
  truncated(expected: string, ahead = 0): CodecError {
    const problem = `Expected ${expected}, but the input ends after ${plural(this.remaining() - ahead, 'bit')}`;
    const error = badData('truncated', problem, this.offset + ahead);
    return this.#supply?.ended(error) ?? error;
  }

  need(count: number): void {
    if (!this.has(count)) throw this.truncated(plural(count, 'bit'));
  }

  /** Moves past `count` bits once `value` has been decoded from them. */
  passing<T>(count: number, value: T): T {
    this.at += count;
    return value;
  }

  /** A field of up to 32 bits, `ahead` of the position. Bits past those at hand are zeros. */
  field(ahead: number, width: number, signed: boolean): number {
    if (width === 0) return 0;
    const from = this.at + ahead;
    const isInside = from + width <= this.wordsEnd;
    const view = isInside ? this.view : this.#edgeAt(byteOf(from));
    const raised = getRaised(view, isInside ? from >> 3 : 0, from & 7, width, this.isLowFirst);
    return signed ? raised >> (32 - width) : raised >>> (32 - width);
  }

  #edgeAt(index: number): DataView {
    for (let i = 0; i < 5; i++) edge.setUint8(i, 8 * (index + i) < this.end ? this.bytes[index + i] : 0);
    return edge;
  }

  /** A field of up to 64 bits: a number when that is safe. */
  wideField(ahead: number, width: number, signed: boolean): number | bigint {
    if (width <= 32) return this.field(ahead, width, signed);
    const high = this.field(this.isLowFirst ? ahead + 32 : ahead, width - 32, signed);
    const low = this.field(this.isLowFirst ? ahead : ahead + width - 32, 32, false);
    const value = high * 2 ** 32 + low;
    return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) | BigInt(low);
  }

  /** How many zeros there are from `ahead` of the position to the next 1, or -1 if the input ends first. */
  zeros(ahead: number): number {
    for (let from = ahead; this.has(from + 1); from += Math.min(32, this.available - from)) {
      const word = this.field(from, 32, true);
      if (word !== 0) return from - ahead + (this.isLowFirst ? 31 - Math.clz32(word & -word) : Math.clz32(word));
    }
    return -1;
  }

  /** The bytes that hold `count` bits from `ahead` of the position. */
  covering(ahead: number, count: number): Uint8Array {
    return part(this.bytes, byteOf(this.at + ahead), bytesFor(this.at + ahead + count));
  }

  retire(): void {
    this.#isRetired = true;
    this.wordsEnd = 0;
  }
}
