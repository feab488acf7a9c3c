import { checkCount, checkOffset, toSafeNumber } from '../../../core/check.js';
import { badValue, CodecError } from '../../../core/error.js';
import { INSPECT, showFields } from '../../../core/inspect.js';
import { Handle, SELF } from '../../../core/proxy.js';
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
  /** What deep comparisons see: two cursors are equal at the same place in equal blobs. */
  static readonly #PLACE: PropertyDescriptor = {
    enumerable: true,
    get(this: Cursor<never>) {
      return { blob: Cursor.#unwrap(this).#blob, position: this.position };
    },
  };

  readonly [SELF] = new Handle(this);
  readonly #blob: B;
  readonly #output: BitOutput;
  readonly #from: number;
  #input: BitInput | undefined;
  #reader: BitReader | undefined;

  constructor(blob: B, output: BitOutput, from: Integer) {
    this.#blob = blob;
    this.#output = output;
    this.#from = checkOffset(from, 0, output.length, 'bit');
    Object.defineProperty(this, 'place', Cursor.#PLACE);
  }

  /** Private members are reached through this, since the receiver may be a proxy. */
  static #unwrap<B extends Blob<B>>(receiver: Cursor<B>): Cursor<B> {
    const cursor = #blob in receiver ? receiver : Handle.targetOf(receiver);
    if (!cursor) throw badValue('type', 'a BitCursor', receiver);
    return cursor as Cursor<B>;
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
    const cursor = Cursor.#unwrap(this);
    return cursor.#input?.position ?? cursor.#from;
  }

  get remaining(): number {
    return Cursor.#unwrap(this).#output.length - this.position;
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
    Cursor.#unwrap(this).#bits().skip(bits);
    return this;
  }

  readLogical(): boolean {
    return this.readFit(1) === 1;
  }

  readFit(length: Integer, options?: FieldOptions): number {
    return Cursor.#unwrap(this).#bits().readBits(length, signOf(options, length));
  }

  readBigFit(length: Integer, options?: FieldOptions): bigint {
    return Cursor.#unwrap(this).#bits().readBigBits(length, signOf(options, length));
  }

  readFits<const Options extends FieldOptions | undefined = undefined>(
    length: Integer,
    count: Integer,
    options?: Options,
  ): FieldArray<Options> {
    return Cursor.#unwrap(this).#bits().readArray(count, length, signOf(options, length)) as FieldArray<Options>;
  }

  readKim(): number {
    return Cursor.#unwrap(this).#read(peekKim, 'a Kim', toSafeNumber);
  }

  readBigKim(): bigint {
    return Cursor.#unwrap(this).#read(peekKim, 'a Kim', BigInt);
  }

  readText(): string {
    return Cursor.#unwrap(this).#read(peekText, 'a text', String);
  }

  readDec64(): Dec64 {
    return Dec64.fromBits(Cursor.#unwrap(this).#bits().readBigBits(64));
  }

  readBlob(to: Integer = Cursor.#unwrap(this).#output.length): B {
    const input = Cursor.#unwrap(this).#open();
    const bits = checkOffset(to, 0, Number.POSITIVE_INFINITY, 'bit') - input.position;
    input.need(bits);
    return input.passing(bits, Cursor.#unwrap(this).#blob.copy(input.position, to).stone());
  }

  isPad(blockSize: Integer): boolean {
    return isPad(Cursor.#unwrap(this).#open(), checkCount(blockSize, 'the block size', 1));
  }

  [INSPECT](): string | this {
    if (!Handle.targetOf(this)) return this;
    return showFields('BitCursor', { position: this.position, length: Cursor.#unwrap(this).#output.length });
  }
}
