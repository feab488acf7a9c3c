import { Invalid } from '../../bridge/generated/vocabulary.js';
import { checkRange, checkString } from '../../core/check.js';
import { asBytes, part } from '../../core/memory.js';
import type {
  Bytes,
  DecodeOptions,
  EncodeOptions,
  Encoding,
  EncodingName,
  Integer,
  TextRange,
} from '../../core/types.js';
import { withText } from './code-points.js';
import { type Codec, checkBom, checkEncoding, checkInvalid, checkTextOptions, findBom } from './encodings.js';
import { decodeText, encodeText, measureText } from './transcode.js';

export { convert } from './convert.js';
export { converterStream, decoderStream, encoderStream } from './streams.js';

function checkCodecFor(string: unknown, encoding: unknown): Codec {
  checkString(string);
  return checkEncoding(encoding);
}

/**
 * Encodes a string, by default in UTF-8, and writes no BOM. `start` and `end` count code points. A lone surrogate
 * is `malformed`.
 */
export function encode(
  string: string,
  encoding?: EncodingName,
  options?: EncodeOptions & TextRange<Integer>,
): Uint8Array<ArrayBuffer> {
  if (options === undefined) return encodeText(checkCodecFor(string, encoding), string, Invalid.stop, 0);
  return withText(string, encoding, options, encodeText);
}

/** The length of what `encode` gives, without keeping the bytes. */
export function byteLength(
  string: string,
  encoding?: EncodingName,
  options?: EncodeOptions & TextRange<Integer>,
): number {
  if (options === undefined) return measureText(checkCodecFor(string, encoding), string, Invalid.stop, 0);
  return withText(string, encoding, options, measureText);
}

/** Decodes bytes, by default from UTF-8. `start` and `end` count bytes. */
export function decode(b: Bytes, encoding?: EncodingName, options?: DecodeOptions & TextRange<Integer>): string {
  const codec = checkEncoding(encoding);
  const { start, end, invalid, bom } = checkTextOptions(encoding, options);
  const bytes = asBytes(b);
  const range = checkRange(start, end, bytes.length);
  const detect = checkBom(bom, codec.unit > 1);
  return decodeText(codec, part(bytes, range.start, range.end), checkInvalid(invalid), detect, range.start);
}

/** The encoding that a leading BOM names, or `null`. FF FE 00 00 is taken for UTF-32. */
export function sniff(b: Bytes): Encoding | null {
  return findBom(asBytes(b))?.name ?? null;
}
