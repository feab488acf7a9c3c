/** Turns values into the bits that a blob appends. All that can fail for a bad value fails here. */

import { Flag } from '../../../bridge/generated/vocabulary.js';
import { checkFunction } from '../../../core/check.js';
import { badValue } from '../../../core/error.js';
import { hostCrypto } from '../../../core/host.js';
import { joinBytes, type OwnBytes, part } from '../../../core/memory.js';
import { countCodePoints } from '../../text/code-points.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { encodeText } from '../../text/transcode.js';
import { scratchView } from '../../varint/few.js';
import { encodeItem } from '../../varint/item.js';
import { KIM } from '../../varint/scheme.js';
import { putShort } from '../../varint/short.js';
import { BitOutput } from '../output.js';
import { byteOf, bytesFor, putField } from '../short.js';
import { checkFit, FIT_BITS } from './fields.js';

export function appendKim(output: BitOutput, value: unknown): void {
  const length = typeof value === 'number' ? putShort(KIM, value, scratchView, 0) : 0;
  if (length === 0 || length > 8) {
    output.append(packKim(value));
    return;
  }
  // Two words are written, whatever the length, so the bytes after the Kim must be zeros.
  scratchView.setUint32(length, 0);
  scratchView.setUint32(length + 4, 0);
  output.reserve(64);
  const at = byteOf(output.length);
  const skip = output.length & 7;
  putField(output.view, at, skip, scratchView.getInt32(0), 32, false);
  putField(output.view, at + 4, skip, scratchView.getInt32(4), 32, false);
  output.length += 8 * length;
}

export function packKim(value: unknown): OwnBytes {
  if (typeof value !== 'string') return encodeItem(KIM, checkFit(value));
  if (countCodePoints(value) !== 1) throw badValue('range', 'a single character', value);
  return encodeText(KIM_TEXT, value, Flag.none, 0);
}

export function packText(text: string): OwnBytes {
  return joinBytes([encodeItem(KIM, countCodePoints(text)), encodeText(KIM_TEXT, text, Flag.none, 0)]);
}

/** The most that `crypto.getRandomValues` fills at once. */
const RANDOM_QUOTA = 65536;

export function randomBits(length: number, generator: (() => unknown) | undefined): BitOutput {
  const output = new BitOutput(length + FIT_BITS);
  if (generator === undefined) {
    for (let at = 0; at < bytesFor(length); at += RANDOM_QUOTA) {
      hostCrypto().getRandomValues(part(output.bytes, at, Math.min(at + RANDOM_QUOTA, bytesFor(length))) as OwnBytes);
    }
  } else {
    checkFunction(generator);
    while (output.length < length) output.appendBigField(BigInt(checkFit(generator())), FIT_BITS);
    output.bytes.fill(0, bytesFor(length));
  }
  return output.cutAt(length);
}
