import { checkCount, checkOffset, toSafeNumber } from '../../../core/check.js';
import { badData, CodecError, plural } from '../../../core/error.js';
import type { FieldOptions, Integer } from '../../../core/types.js';
import { Dec64 } from '../../dec64/index.js';
import { getBits } from '../short.js';
import { checkWidth, isSigned } from './fields.js';
import { bigFieldAt, fieldAt, fieldsAt, type Item, isPadAt, kimAt, textAt } from './reads.js';
import type { BitStore } from './store.js';

/** `BitCursor`, which has the documentation. `Blob` is `BitBlob`, which would otherwise have to be imported in a circle. */
export class Cursor<Blob extends { copy(from: Integer, to: Integer): Blob; stone(): Blob }> {
  readonly #blob: Blob;
  readonly #store: BitStore;
  #position = 0;

  constructor(blob: Blob, store: BitStore, from: Integer) {
    this.#blob = blob;
    this.#store = store;
    this.#position = checkOffset(from, 0, store.length, 'bit');
  }

  get position(): number {
    return this.#position;
  }

  get remaining(): number {
    return this.#store.length - this.#position;
  }

  get atEnd(): boolean {
    return this.remaining === 0;
  }

  /** The position, once `bits` are known to follow it. */
  #need(bits: number): number {
    const position = this.#position;
    if (!this.#store.isStone || position + bits > this.#store.length) throw this.#fault(plural(bits, 'bit'));
    return position;
  }

  #fault(expected: string): CodecError {
    if (!this.#store.isStone) return new CodecError('state', 'Expected a stone blob to read; call stone() first');
    const problem = `Expected ${expected}, but the blob ends after ${plural(this.remaining, 'bit')}`;
    return badData('truncated', problem, this.#position);
  }

  #passing<T>(bits: number, value: T): T {
    this.#position += bits;
    return value;
  }

  #item<T>(read: (store: BitStore, from: number) => Item<T> | null, expected: string): Item<T> {
    const item = read(this.#store, this.#need(0));
    if (item === null) throw this.#fault(expected);
    return item;
  }

  skip(bits: Integer): this {
    const count = checkCount(bits, 'the number of bits');
    this.#need(count);
    return this.#passing(count, this);
  }

  readLogical(): boolean {
    return this.readFit(1) === 1;
  }

  readFit(length: Integer, options?: FieldOptions): number {
    const store = this.#store;
    const position = this.#position;
    const isPlain = options === undefined && typeof length === 'number' && ((length - 1) & 31) === length - 1;
    if (!isPlain || store.isStone !== true || position + length > store.length)
      return this.#readAnyFit(length, options);
    this.#position = position + length;
    return getBits(store.view, position) >>> (32 - length);
  }

  #readAnyFit(length: Integer, options: FieldOptions | undefined): number {
    const width = checkWidth(length, 64);
    const signed = isSigned(options, width);
    return this.#passing(width, fieldAt(this.#store, this.#need(width), width, signed));
  }

  readBigFit(length: Integer, options?: FieldOptions): bigint {
    const width = checkWidth(length, 64);
    const signed = isSigned(options, width);
    return this.#passing(width, bigFieldAt(this.#store, this.#need(width), width, signed));
  }

  readFits(
    length: Integer,
    count: Integer,
    options?: FieldOptions,
  ): Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer> {
    const width = checkWidth(length, 32);
    const signed = isSigned(options, width);
    const fields = checkCount(count, 'the count');
    return this.#passing(width * fields, fieldsAt(this.#store, this.#need(width * fields), width, fields, signed));
  }

  readKim(): number {
    const { value, end } = this.#item(kimAt, 'a Kim');
    return this.#passing(end - this.#position, toSafeNumber(value, this.#position));
  }

  readBigKim(): bigint {
    const { value, end } = this.#item(kimAt, 'a Kim');
    return this.#passing(end - this.#position, BigInt(value));
  }

  readText(): string {
    const { value, end } = this.#item(textAt, 'a text');
    return this.#passing(end - this.#position, value);
  }

  readDec64(): Dec64 {
    return Dec64.fromBits(this.readBigFit(64, { signed: false }));
  }

  readBlob(to: Integer = this.#store.length): Blob {
    const bits = checkOffset(to, 0, Number.POSITIVE_INFINITY, 'bit') - this.#position;
    return this.#passing(bits, this.#blob.copy(this.#need(bits), to).stone());
  }

  isPad(blockSize: Integer): boolean {
    return isPadAt(this.#store, this.#need(0), checkCount(blockSize, 'the block size', 1));
  }
}
