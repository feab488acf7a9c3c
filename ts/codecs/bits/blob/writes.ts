/** Turns values into the bits that a blob appends. All that can fail for a bad value fails here. */

import { Flag } from '../../../bridge/generated/vocabulary.js';
import { checkFunction } from '../../../core/check.js';
import { badValue } from '../../../core/error.js';
import { hostCrypto } from '../../../core/host.js';
import { joinBytes, type OwnBytes, part } from '../../../core/memory.js';
import { countCodePoints } from '../../text/code-points.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { encodeText } from '../../text/transcode.js';
import { encodeItem } from '../../varint/item.js';
import { KIM } from '../../varint/scheme.js';
import { countGroups, isWord, spreadGroups } from '../../varint/short.js';
import { BitOutput } from '../output.js';
import { byteOf, bytesFor, putField } from '../short.js';
import { checkFit, FIT_BITS } from './fields.js';

export function appendKim(output: BitOutput, value: unknown): void {
  if (!isWord(KIM, value)) {
    appendAnyKim(output, value);
    return;
  }
  const size = Math.abs(value) | 0;
  const groups = countGroups(size);
  const five = (groups + 3) >> 3;
  const sign = +(value < 0);
  output.reserve(48);
  const { view, length } = output;
  const at = byteOf(length);
  // The sign and the fifth group are a field of 0 to 16 bits, so that no branch depends on the length.
  const head = ((sign << 7) << (five << 3)) | (((size >>> 28) | 0x80) & (0 - five));
  putField(view, at, length & 7, head, (sign + five) << 3, false);
  putField(view, at + sign + five, length & 7, spreadGroups(size) | (0x80808000 | 0), (groups - five) << 3, false);
  output.length = length + ((sign + groups) << 3);
}

function appendAnyKim(output: BitOutput, value: unknown): void {
  // @outOfLine
  output.append(packKim(value));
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
