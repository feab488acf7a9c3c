import type { TextForm } from '../../codecs/text/encodings.js';
import { measureShortText } from '../../codecs/text/short.js';
import { encodeText } from '../../codecs/text/transcode.js';
import { checkCount, checkKnownOptions, checkString } from '../../core/check.js';
import type { EncodeOptions, EncodingName, Integer, PaddingOptions } from '../../core/types.js';
import { checkPad, checkTextForm } from '../../ports/arguments.js';
import { readPaddedText, readText } from '../../ports/reads/text.js';
import { writePaddedText, writeShortText } from '../../ports/writes/text.js';
import type { Columnar, Length } from '../types.js';
import { described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { CountedNode } from '../walk/length.js';
import { faulty, type Reading, type Writing } from '../walk/walk.js';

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

/** Text, by default UTF-8. `length` counts bytes. */
export function text(length: Length, encoding?: EncodingName, options?: EncodeOptions): Columnar<string, string[]> {
  return layoutOf(new TextNode(length, checkTextForm(encoding, checkKnownOptions(options, ['invalid']))));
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
