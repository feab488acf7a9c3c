/// <reference lib="esnext.disposable" preserve="true" />

import type { OrderCode } from '../bridge/generated/vocabulary.js';
import { BitWriter } from '../codecs/bits/writer.js';
import { checkElement, encodeElements } from '../codecs/endian/arrays.js';
import { checkField } from '../codecs/endian/integer.js';
import { checkOrder, nameOfOrder, orderOf } from '../codecs/endian/order.js';
import { withText } from '../codecs/text/code-points.js';
import { checkEncoding, checkInvalid } from '../codecs/text/encodings.js';
import { encodeItems } from '../codecs/varint/arrays.js';
import { schemeOf, type Varint } from '../codecs/varint/index.js';
import {
  checkCount,
  checkFunction,
  checkKnownOptions,
  checkOptions,
  checkRange,
  checkString,
  gapTo,
} from '../core/check.js';
import { badValue } from '../core/error.js';
import { INSPECT, showFields } from '../core/inspect.js';
import { allocateBytes, asBytes, type OwnBytes, part, viewOf } from '../core/memory.js';
import type {
  BitOrderOptions,
  Bytes,
  ElementType,
  EncodeOptions,
  EncodingName,
  Integer,
  Order,
  PaddingOptions,
  TextRange,
} from '../core/types.js';
import { checkPad } from './arguments.js';
import { Output } from './output.js';
import { DISPOSE } from './port.js';
import { checkPortOrder } from './port-order.js';
import { checkSynchronous } from './records.js';
import type { Draft } from './writes/draft.js';
import { checkPrefix, type Fill, writeAt, writePrefixed } from './writes/nested.js';
import { writeFloat16, writeInteger } from './writes/numbers.js';
import { writeEncodedList } from './writes/pieces.js';
import { writeAnyText, writeCString, writePaddedText, writeText } from './writes/text.js';
import * as words from './writes/words.js';

/** Options for a {@link Writer}. */
export interface WriterOptions<N extends Integer = number> {
  /** The order for writes that name none. The default is the machine's; network order is `'big'`. */
  order?: Order;
  /** How many bytes it holds before it has to grow or, for a file, to write them out. */
  capacity?: N;
}

/** The form of a length prefix: an unsigned integer in the writer's order, or a varint. */
export type Prefix = 'uint8' | 'uint16' | 'uint24' | 'uint32' | 'uint64' | Varint;

/** An output port: collects bytes, growing as needed. A write that fails changes nothing. */
export class Writer {
  #output: Output;
  #order: OrderCode;

  /** An empty writer. */
  constructor(options?: WriterOptions<Integer>);
  /** @internal */
  constructor(output: Output, order: OrderCode);
  constructor(options?: WriterOptions<Integer> | Output, order?: OrderCode) {
    if (order !== undefined && options instanceof Output) {
      this.#output = options;
      this.#order = order;
    } else {
      const { capacity = 64 } = checkOptions(options as WriterOptions<Integer> | undefined);
      this.#order = checkPortOrder(options);
      this.#output = new Output(allocateBytes(checkCount(capacity, 'the capacity')));
    }
  }

  /**
   * Lets `write` fill a draft, which reaches the writer only if it returns.
   * @internal
   */
  static draft(writer: unknown, write: (draft: Draft, order: OrderCode) => void): void {
    if (typeof writer !== 'object' || writer === null || !(#output in writer))
      throw badValue('type', 'a Writer', writer);
    writePrefixed(
      writer.#output,
      undefined,
      writer.#filling(() => write(writer.#output as Draft, writer.#order)),
    );
  }

  /** A writer that fills `target` from its start, and touches no byte past `length`. When it is full, a write is `bounds`. */
  static into(target: Bytes, options?: Pick<WriterOptions, 'order'>): Writer {
    const order = checkPortOrder(checkKnownOptions(options, ['order']));
    return new Writer(new Output(viewOf(target) as OwnBytes, undefined, true), order);
  }

  /** The order for writes that name none. It can be set. `'native'` reads back as what it is. */
  get order(): Order {
    return nameOfOrder(this.#order);
  }

  set order(order: Order) {
    this.#order = checkOrder(order);
  }

  /** Runs `fn` on this writer, turned for the while to a draft. */
  #filling(fn: (writer: this) => unknown): Fill {
    checkFunction(fn);
    return (draft) => {
      const [output, order] = [this.#output, this.#order];
      this.#output = draft;
      try {
        checkSynchronous(fn(this));
      } catch (error) {
        this.#order = order;
        throw error;
      } finally {
        this.#output = output;
      }
    };
  }

  #append(bytes: Uint8Array): this {
    this.#output.append(bytes);
    return this;
  }

  /** How many bytes have been written, since the start or the last `take`. */
  get length(): number {
    return this.#output.length;
  }

  /** Where the next byte goes. It equals `length`, except inside `at`. */
  get position(): number {
    return this.#output.position;
  }

  /** A copy of the bytes. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#output.copy();
  }

  /** Hands the bytes over and empties the writer. When they fill its capacity exactly, nothing is copied. */
  take(): Uint8Array<ArrayBuffer> {
    return this.#output.take();
  }

  /** The bytes themselves, live until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.#output.live();
  }

  /** Hands what is buffered to the file. If that fails it throws the system's error and keeps the bytes. */
  flush(): this {
    this.#output.flush();
    return this;
  }

  /** Flushes, ends the writer's use, and closes a file that it opened. Closing again does nothing. */
  close(): void {
    this.#output.close();
  }

  /** Closes the writer at the end of a `using` block. */
  [Symbol.dispose](): void;
  [DISPOSE](): void {
    this.close();
  }

  /** Writes zeros up to a position that is a multiple of `size`. */
  align(size: Integer): this {
    this.#output.appendZeros(gapTo(this.#output.position, size));
    return this;
  }

  /** Lets `fn` write over the bytes from `position` on, in a file too. Past the end of those, a write is `bounds`. */
  at(position: Integer, fn: (writer: this) => unknown): this {
    writeAt(this.#output, position, this.#filling(fn));
    return this;
  }

  /** Writes the byte length of what `fn` writes, then that. A length too great for the prefix is `range`. */
  writePrefixed(prefix: Prefix, fn: (writer: this) => unknown): this {
    writePrefixed(this.#output, checkPrefix(prefix, this.#order), this.#filling(fn));
    return this;
  }

  /** Writes the bits that `fn` writes, the last byte filled with zeros. */
  bits(fn: (bits: BitWriter) => unknown, options?: BitOrderOptions): this {
    checkFunction(fn);
    const bits = new BitWriter(options);
    checkSynchronous(fn(bits));
    return this.#append(bits.toBytes());
  }

  /** Writes an octet. */
  writeUint8(value: Integer): this {
    words.writeUint8(this.#output, value);
    return this;
  }

  /** Writes a signed byte. */
  writeInt8(value: Integer): this {
    words.writeInt8(this.#output, value);
    return this;
  }

  /** Writes an unsigned 16-bit integer. */
  writeUint16(value: Integer, order?: Order): this {
    words.writeUint16(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes a signed 16-bit integer. */
  writeInt16(value: Integer, order?: Order): this {
    words.writeInt16(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an unsigned 32-bit integer. */
  writeUint32(value: Integer, order?: Order): this {
    words.writeUint32(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes a signed 32-bit integer. */
  writeInt32(value: Integer, order?: Order): this {
    words.writeInt32(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an unsigned 64-bit integer. */
  writeBigUint64(value: Integer, order?: Order): this {
    words.writeBigUint64(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes a signed 64-bit integer. */
  writeBigInt64(value: Integer, order?: Order): this {
    words.writeBigInt64(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an IEEE 754 half-precision float, rounding once, ties to even. */
  writeFloat16(value: number, order?: Order): this {
    writeFloat16(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an IEEE 754 single-precision float, rounding once, ties to even. */
  writeFloat32(value: number, order?: Order): this {
    words.writeFloat32(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an IEEE 754 double-precision float. */
  writeFloat64(value: number, order?: Order): this {
    words.writeFloat64(this.#output, value, orderOf(order, this.#order));
    return this;
  }

  /** Writes an unsigned integer of `size` bytes. */
  writeUint(value: Integer, size: Integer, order?: Order): this {
    writeInteger(this.#output, value, checkField(size, false, orderOf(order, this.#order)));
    return this;
  }

  /** Writes a signed integer of `size` bytes. */
  writeInt(value: Integer, size: Integer, order?: Order): this {
    writeInteger(this.#output, value, checkField(size, true, orderOf(order, this.#order)));
    return this;
  }

  /** Writes a varint in its shortest form. */
  writeVarint(value: Integer, format: Varint): this {
    this.#output.appendVarint(schemeOf(format), value);
    return this;
  }

  /** Writes varints, as `encodeArray` does. */
  writeVarints(values: Iterable<Integer>, format: Varint): this {
    const scheme = schemeOf(format);
    writeEncodedList(this.#output, values, (list) => encodeItems(scheme, list));
    return this;
  }

  /** Writes fixed-size elements, as `endian.encodeArray` does. */
  writeArray(values: Iterable<Integer>, type: ElementType<Integer>, order?: Order): this {
    const code = orderOf(order, this.#order);
    const element = checkElement(type, code);
    writeEncodedList(this.#output, values, (list) => encodeElements(list, element, code));
    return this;
  }

  /** Writes `b`, or its bytes from `start` up to `end`. */
  writeBytes(b: Bytes, start?: Integer, end?: Integer): this {
    const bytes = asBytes(b);
    const range = checkRange(start, end, bytes.length);
    return this.#append(part(bytes, range.start, range.end));
  }

  /** Writes text with no length and no BOM, as `text.encode` does. */
  writeText(string: string, encoding?: EncodingName, options?: EncodeOptions & TextRange<Integer>): this {
    if (options === undefined) {
      writeText(this.#output, checkString(string), checkEncoding(encoding));
    } else {
      withText(string, encoding, options, (codec, text, invalid, base) =>
        writeAnyText(this.#output, text, codec, invalid, base),
      );
    }
    return this;
  }

  /** Writes text and a NUL of the encoding's unit size. A NUL inside the text is `range`. */
  writeCString(string: string, encoding?: EncodingName, options?: EncodeOptions): this {
    const invalid = checkInvalid(checkKnownOptions(options, ['invalid']).invalid);
    writeCString(this.#output, checkString(string), checkEncoding(encoding), invalid);
    return this;
  }

  /** Writes text in a field of `byteLength` bytes, filled with NULs or spaces. Text that is too long is `range`. */
  writePaddedText(
    string: string,
    byteLength: Integer,
    encoding?: EncodingName,
    options?: PaddingOptions & EncodeOptions,
  ): this {
    const { pad, invalid } = checkKnownOptions(options, ['pad', 'invalid']);
    const length = checkCount(byteLength, 'the length');
    writePaddedText(
      this.#output,
      checkString(string),
      length,
      checkEncoding(encoding),
      checkPad(pad),
      checkInvalid(invalid),
    );
    return this;
  }

  /** @internal */
  [INSPECT](): string | this {
    // A proxy has no private fields, and is left to the console.
    if (!(#output in this)) return this;
    return showFields('Writer', { position: this.position, length: this.length });
  }
}
