import { checkCount, checkOffset, toSafeNumber } from '../../../core/check.js';
import { CodecError } from '../../../core/error.js';
import type { FieldArray, FieldOptions, Integer } from '../../../core/types.js';
import { Dec64 } from '../../dec64/index.js';
import type { BitInput } from '../input.js';
import type { BitOutput } from '../output.js';
import { BitReader } from '../reader.js';
import { signOf } from './fields.js';
import { type Item, isPad, peekKim, peekText } from './reads.js';

/** What a cursor needs of `BitBlob`, which cannot be imported without a circle. */
interface Blob<Self> {
  readonly isStone: boolean;
  copy(from: Integer, to: Integer): Self;
  stone(): Self;
}

/** `BitCursor`, which has the documentation: a `BitReader` with Misty's names, once the blob is stone. */
export class Cursor<B extends Blob<B>> {
  readonly #blob: B;
  readonly #output: BitOutput;
  readonly #from: number;
  #input: BitInput | undefined;
  #reader: BitReader | undefined;

  constructor(blob: B, output: BitOutput, from: Integer) {
    this.#blob = blob;
    this.#output = output;
    this.#from = checkOffset(from, 0, output.length, 'bit');
  }

  #open(): BitInput {
    if (this.#input) return this.#input;
    if (!this.#blob.isStone) throw new CodecError('state', 'Expected a stone blob to read; call stone() first');
    this.#input = this.#output.open();
    return this.#input.passing(this.#from, this.#input);
  }

  #bits(): BitReader {
    this.#reader ??= new BitReader(this.#open());
    return this.#reader;
  }

  get position(): number {
    return this.#input?.position ?? this.#from;
  }

  get remaining(): number {
    return this.#output.length - this.position;
  }

  get atEnd(): boolean {
    return this.remaining === 0;
  }

  #read<T, R>(
    peek: (input: BitInput) => Item<T> | null,
    expected: string,
    convert: (value: T, offset: number) => R,
  ): R {
    const input = this.#open();
    const item = peek(input);
    if (item === null) throw input.truncated(expected);
    return input.passing(item.bits, convert(item.value, input.offset));
  }

  skip(bits: Integer): this {
    this.#bits().skip(bits);
    return this;
  }

  readLogical(): boolean {
    return this.readFit(1) === 1;
  }

  readFit(length: Integer, options?: FieldOptions): number {
    return this.#bits().readBits(length, signOf(options, length));
  }

  readBigFit(length: Integer, options?: FieldOptions): bigint {
    return this.#bits().readBigBits(length, signOf(options, length));
  }

  readFits<const Options extends FieldOptions | undefined = undefined>(
    length: Integer,
    count: Integer,
    options?: Options,
  ): FieldArray<Options> {
    return this.#bits().readArray(count, length, signOf(options, length)) as FieldArray<Options>;
  }

  readKim(): number {
    return this.#read(peekKim, 'a Kim', toSafeNumber);
  }

  readBigKim(): bigint {
    return this.#read(peekKim, 'a Kim', BigInt);
  }

  readText(): string {
    return this.#read(peekText, 'a text', String);
  }

  readDec64(): Dec64 {
    return Dec64.fromBits(this.#bits().readBigBits(64));
  }

  readBlob(to: Integer = this.#output.length): B {
    const input = this.#open();
    const bits = checkOffset(to, 0, Number.POSITIVE_INFINITY, 'bit') - input.position;
    input.need(bits);
    return input.passing(bits, this.#blob.copy(input.position, to).stone());
  }

  isPad(blockSize: Integer): boolean {
    return isPad(this.#open(), checkCount(blockSize, 'the block size', 1));
  }
}
