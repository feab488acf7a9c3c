/** Text that a NUL ends, or that is padded to a size. */
import { Invalid } from '../../bridge/generated/vocabulary.js';
import type { Codec } from '../../codecs/text/encodings.js';
import { measureShortText, putShortText } from '../../codecs/text/short.js';
import { encodeText } from '../../codecs/text/transcode.js';
import { badData, badValue, plural } from '../../core/error.js';
import { type Output, repeated } from '../output.js';
import { writeEncodedText } from './pieces.js';

/** A reader would stop there, and lose the rest. */
function checkNoNul(text: string): void {
  const index = text.indexOf('\0');
  if (index >= 0) throw badData('range', 'Expected a string with no NUL in it', index);
}

/** `base` is how an error names the start of `text`. */
export function writeAnyText(output: Output, text: string, codec: Codec, invalid: Invalid, base = 0): void {
  writeEncodedText(output, text, (piece) => encodeText(codec, piece, invalid, base));
}

function* padded(bytes: Uint8Array, unit: Uint8Array, length: number): Generator<Uint8Array> {
  yield bytes;
  yield* repeated(unit, length - bytes.length);
}

export function writeCString(output: Output, text: string, codec: Codec, invalid: Invalid): void {
  checkNoNul(text);
  writeAnyText(output, `${text}\0`, codec, invalid);
}

export function writePaddedText(
  output: Output,
  text: string,
  length: number,
  codec: Codec,
  pad: string,
  invalid: Invalid,
): void {
  if (pad === '\0') checkNoNul(text);
  if (length % codec.unit !== 0)
    throw badValue('range', `a length that is a multiple of ${codec.unit} for ${codec.name}`, length);
  const bytes = encodeText(codec, text, invalid, 0);
  if (bytes.length > length)
    throw badValue('range', `text of at most ${plural(length, 'byte')}, not ${bytes.length}`, text);
  if (output.prefersPieces(length)) {
    output.appendPieces(padded(bytes, encodeText(codec, pad, invalid, 0), length));
    return;
  }
  output.appendZeros(length);
  const start = output.held - length;
  output.put(start, bytes, bytes.length);
  if (pad === '\0') return;
  const lowByte = codec.name.endsWith('be') ? codec.unit - 1 : 0;
  for (let at = start + bytes.length + lowByte; at < output.held; at += codec.unit) output.bytes[at] = 0x20;
}

/** `length` is what `measureShortText` gave. */
export function writeShortText(output: Output, text: string, length: number): void {
  if (length === 0) {
    output.checkUsable();
  } else {
    const at = output.claim(length);
    putShortText(text, output.bytes, at);
  }
}

export function writeText(output: Output, text: string, codec: Codec): void {
  const length = measureShortText(codec, text);
  if (length >= 0) writeShortText(output, text, length);
  else writeAnyText(output, text, codec, Invalid.stop);
}
