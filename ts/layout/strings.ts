/** Runs of bytes, of numbers and of text. */
import { checkNamedType, decodeElements, encodeElements, type NamedType } from '../codecs/endian/arrays.js';
import { checkOrderFits } from '../codecs/endian/order.js';
import type { TextForm } from '../codecs/text/encodings.js';
import { measureShortText } from '../codecs/text/short.js';
import { encodeText } from '../codecs/text/transcode.js';
import { checkCount, checkKnownOptions, checkString } from '../core/check.js';
import { asBytes } from '../core/memory.js';
import type { ElementArrays, EncodeOptions, EncodingName, Integer, PaddingOptions } from '../core/types.js';
import { checkPad, checkTextForm } from '../ports/arguments.js';
import { peekBytes } from '../ports/reads/bytes.js';
import { readCString, readPaddedText, readText } from '../ports/reads/text.js';
import { writeCString, writePaddedText, writeShortText } from '../ports/writes/text.js';
import { described, layoutOf } from './layout.js';
import { ALL, Count } from './length.js';
import { Node } from './node.js';
import type { Columnar, Layout, Length } from './types.js';
import { faulty, type Reading, type Writing } from './walk.js';

/** So many items of one size. */
export abstract class CountedNode extends Node {
  readonly count: Count;

  constructor(length: unknown, each: number, isTotal: boolean) {
    const count = new Count(length);
    super([], count.needs);
    this.count = count;
    this.least = count.least(each);
    if (count.fixed !== undefined) this.fixAt(this.least, isTotal);
  }
}

class BytesNode extends CountedNode {
  read(walk: Reading): Uint8Array {
    const length = this.count.readBytes(walk);
    return walk.input.passing(length, peekBytes(walk.input, length));
  }

  write(walk: Writing, value: unknown): void {
    const bytes = asBytes(value);
    this.count.write(walk, bytes.length);
    walk.output.append(bytes);
  }
}

class TypedArrayNode extends CountedNode {
  constructor(
    readonly type: NamedType,
    length: unknown,
  ) {
    super(length, type.size, true);
  }

  read(walk: Reading): unknown {
    const { input, order } = walk;
    const { size } = this.type;
    checkOrderFits(order, size);
    const count = this.count.read(walk);
    const length = size * (count === ALL ? Math.ceil(input.remaining() / size) : count);
    return input.passing(length, decodeElements(input.peek(length), this.type, order));
  }

  write(walk: Writing, value: unknown): void {
    checkOrderFits(walk.order, this.type.size);
    const bytes = encodeElements(value, this.type, walk.order);
    this.count.write(walk, bytes.length / this.type.size);
    walk.output.append(bytes);
  }
}

export class TextNode extends CountedNode {
  constructor(
    length: unknown,
    readonly form: TextForm,
    /** Set for text in a field of a fixed size. */
    readonly pad?: string,
  ) {
    super(length, 1, false);
  }

  read(walk: Reading): string {
    const length = this.count.readBytes(walk);
    return this.pad ? readPaddedText(walk.input, length, this.form, this.pad) : readText(walk.input, length, this.form);
  }

  write(walk: Writing, value: unknown): void {
    const { codec, invalid } = this.form;
    const text = checkString(value);
    if (this.pad) {
      writePaddedText(walk.output, text, this.least, codec, this.pad, invalid);
    } else {
      const length = measureShortText(codec, text);
      const bytes = length < 0 ? encodeText(codec, text, invalid, 0) : undefined;
      this.count.write(walk, bytes?.length ?? length);
      if (bytes) walk.output.append(bytes);
      else writeShortText(walk.output, text, length);
    }
  }
}

class CStringNode extends Node {
  constructor(readonly form: TextForm) {
    super();
    this.least = form.codec.unit;
  }

  read({ input }: Reading): string {
    return readCString(input, this.form);
  }

  write({ output }: Writing, value: unknown): void {
    writeCString(output, checkString(value), this.form.codec, this.form.invalid);
  }
}

/** Bytes, as a copy. */
export function bytes(length: Length): Layout<Uint8Array> {
  return layoutOf(new BytesNode(length, 1, true));
}

/** Fixed-size numbers, as `endian.decodeArray` gives them. `length` counts elements. */
export function typedArray<T extends keyof ElementArrays>(type: T, length: Length): Layout<ElementArrays[T]> {
  return layoutOf(new TypedArrayNode(checkNamedType(type), length));
}

/** Text, by default UTF-8. `length` counts bytes. */
export function text(length: Length, encoding?: EncodingName, options?: EncodeOptions): Columnar<string, string[]> {
  return layoutOf(new TextNode(length, checkTextForm(encoding, checkKnownOptions(options, ['invalid']))));
}

/** Text that a NUL ends. */
export function cstring(encoding?: EncodingName, options?: EncodeOptions): Layout<string> {
  return layoutOf(new CStringNode(checkTextForm(encoding, checkKnownOptions(options, ['invalid']))));
}

/** Text in a field of `byteLength` bytes, filled with NULs or spaces. */
export function paddedText(
  byteLength: Integer,
  encoding?: EncodingName,
  options?: PaddingOptions & EncodeOptions,
): Columnar<string, string[]> {
  const checked = checkKnownOptions(options, ['pad', 'invalid']);
  const form = checkTextForm(encoding, checked);
  const length = described(() => checkCount(byteLength, 'the length'));
  if (length % form.codec.unit !== 0)
    throw faulty(`Expected a length that is a multiple of ${form.codec.unit}, got ${length}`);
  return layoutOf(new TextNode(length, form, checkPad(checked.pad)));
}
