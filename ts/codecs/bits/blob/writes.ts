/** Turns values into the bits that a blob appends. All that can fail for a bad value fails here. */

import { Invalid } from '../../../bridge/generated/vocabulary.js';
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
import { bytesFor } from '../short.js';
import { checkFit, FIT_BITS } from './fields.js';

export function appendKim(output: BitOutput, value: unknown): void {
  const length = typeof value === 'number' ? putShort(KIM, value, scratchView, 0) : 0;
  if (length === 0) output.append(packKim(value));
  output.reserve(8 * length);
  for (let i = 0; i < length; i++) output.appendField(scratchView.getUint8(i), 8);
}

export function packKim(value: unknown): OwnBytes {
  if (typeof value !== 'string') return encodeItem(KIM, checkFit(value));
  if (countCodePoints(value) !== 1) throw badValue('range', 'a single character', value);
  return encodeText(KIM_TEXT, value, Invalid.stop, 0);
}

export function packText(text: string): OwnBytes {
  return joinBytes([encodeItem(KIM, countCodePoints(text)), encodeText(KIM_TEXT, text, Invalid.stop, 0)]);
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
