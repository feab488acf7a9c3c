import { Invalid } from '../../bridge/generated/vocabulary.js';
import type { TextForm } from '../../codecs/text/encodings.js';
import { measureShortText } from '../../codecs/text/short.js';
import { decodeText, encodeText } from '../../codecs/text/transcode.js';
import { checkCount, checkKnownOptions, checkString } from '../../core/check.js';
import type { EncodeOptions, EncodingName, Integer, PaddingOptions } from '../../core/types.js';
import { checkPad, checkTextForm } from '../../ports/arguments.js';
import { readPaddedText, readText, withoutTrailingSpaces } from '../../ports/reads/text.js';
import { writePaddedText, writeShortText } from '../../ports/writes/text.js';
import { inDescription } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import type { Columnar, Length } from '../core/types.js';
import { CountedNode } from '../lengths/length.js';
import { layoutOf } from '../nodes/layout.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

/** Text is read back as it was given, except for the characters that `invalid: 'replace'` replaces. */
export function normalizeText(text: string, { codec, invalid }: TextForm): string {
  return invalid === Invalid.stop ? text : decodeText(codec, encodeText(codec, text, invalid, 0), invalid, false, 0);
}

export class TextNode extends CountedNode {
  constructor(
    length: unknown,
    readonly form: TextForm,
    /** The character that fills a `paddedText`. */
    readonly pad?: string,
  ) {
    super(length, 1, { isLossy: pad !== undefined || form.invalid !== Invalid.stop }, form.codec.unit);
  }

  read(walk: Reading): string {
    const length = this.count.readBytes(walk, 1, this.unit);
    if (this.pad) return readPaddedText(walk.input, length, this.form, this.pad);
    return this.ending(walk, readText(walk.input, length, this.form));
  }

  write(assembler: Assembler, value: unknown): void {
    const { codec, invalid } = this.form;
    const text = checkString(value);
    if (this.pad) {
      writePaddedText(assembler.output, text, this.minSize, codec, this.pad, invalid);
    } else {
      const length = this.count.watchesItems ? -1 : measureShortText(codec, text);
      if (length < 0) {
        this.writeBytes(assembler, encodeText(codec, text, invalid, 0));
      } else {
        this.count.write(assembler, length);
        writeShortText(assembler.output, text, length);
        this.count.endItems(assembler);
      }
    }
  }

  override normalize(value: unknown): string {
    const text = normalizeText(checkString(value), this.form);
    return this.pad === ' ' ? withoutTrailingSpaces(text) : text;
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
  const length = inDescription(() => checkCount(byteLength, 'the length'));
  if (length % form.codec.unit !== 0)
    throw schemaError(
      `Expected a length that is a multiple of ${form.codec.unit}, the size of this encoding's units, got ${length}`,
    );
  return layoutOf(new TextNode(length, form, checkPad(checked.pad)));
}
