/** Turns values into the bits that a blob appends. All that can fail for a bad value fails here. */

import { Flag, Kernel, Status } from '../../../bridge/generated/vocabulary.js';
import { job, runToSized } from '../../../bridge/run.js';
import { checkFunction, checkList, misfit } from '../../../core/check.js';
import { badValue } from '../../../core/error.js';
import { hostCrypto } from '../../../core/host.js';
import { isArrayOf, toIntegerArray } from '../../../core/lists.js';
import { type ArrayClass, asBytes, joinBytes, type OwnBytes, part } from '../../../core/memory.js';
import { countCodePoints } from '../../text/code-points.js';
import { KIM_TEXT } from '../../text/encodings.js';
import { encodeText } from '../../text/transcode.js';
import { encodeItem } from '../../varint/item.js';
import { KIM } from '../../varint/scheme.js';
import { checkFit, FIT_BITS } from './fields.js';
import type { Fields } from './reads.js';
import { BitStore, bytesFor } from './store.js';

export function packFields(values: unknown, width: number, signed: boolean): { bytes: OwnBytes; bits: number } {
  const list = checkList(values);
  if (width === 0) {
    toIntegerArray<OwnBytes>(Uint8Array, list, 0, false);
    return { bytes: new Uint8Array(0), bits: 0 };
  }
  const arrayClass = (signed ? Int32Array : Uint32Array) as ArrayClass<Fields>;
  const array = isArrayOf(arrayClass, list) ? list : toIntegerArray(arrayClass, list, width, signed);
  const bits = width * array.length;
  const packer = job(Kernel.packBits, 0, width, Flag.last | (signed ? Flag.signed : Flag.none));
  const { status, consumed, value } = runToSized<OwnBytes>(packer, asBytes(array), Uint8Array, bytesFor(bits));
  if (status !== Status.ok) throw misfit(array[consumed / 4], width, signed, consumed / 4);
  return { bytes: value, bits };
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

export function randomBits(length: number, generator: (() => unknown) | undefined): BitStore {
  const store = new BitStore(length + FIT_BITS);
  if (generator === undefined) {
    for (let at = 0; at < bytesFor(length); at += RANDOM_QUOTA) {
      hostCrypto().getRandomValues(part(store.bytes, at, Math.min(at + RANDOM_QUOTA, bytesFor(length))) as OwnBytes);
    }
  } else {
    checkFunction(generator);
    while (store.length < length) store.appendBigField(BigInt(checkFit(generator())), FIT_BITS);
    store.bytes.fill(0, bytesFor(length));
  }
  return store.cutAt(length);
}
