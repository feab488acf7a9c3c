/** Rice codes, as in FLAC: a zigzagged value as a unary quotient and `k` bits. */

import type { RicePlace } from '../../bridge/bindings.js';
import { Status } from '../../bridge/generated/vocabulary.js';
import { type Job, runInto, runThrough, runToSized, runToState } from '../../bridge/run.js';
import { badData, plural } from '../../core/error.js';
import { allocate, asBytes, part, viewOf } from '../../core/memory.js';
import type { BitInput } from './input.js';
import type { BitOutput } from './output.js';
import { byteOf } from './short.js';

type Values = Int32Array<ArrayBuffer>;

/** Each call starts from `place`, and moves that on. */
function riceJob(name: 'encodeRice' | 'decodeRice', k: number, isLowFirst: boolean, place: RicePlace): Job {
  return (wasm, slice) => {
    const result = wasm[name](k, isLowFirst, place.bit, place.byte, place.zeros, ...slice);
    ({ bit: place.bit, byte: place.byte, zeros: place.zeros } = result);
    return result;
  };
}

export function readRice(input: BitInput, count: number, k: number): Values {
  if (!input.has(count * (k + 1))) throw input.truncated(plural(count, 'Rice code'));
  const skip = input.at & 7;
  const place: RicePlace = { bit: skip, byte: 0, zeros: 0 };
  const decoder = riceJob('decodeRice', k, input.isLowFirst, place);
  const first = runToSized<Values>(decoder, input.covering(0, input.available), Int32Array, count);
  let { value: values, status, consumed, produced } = first;

  // From a port, the rest may be still to come.
  while (produced < 4 * count) {
    const start = 8 * consumed + place.bit - place.zeros - skip;
    if (status === Status.overflow)
      throw badData('overflow', 'Expected a Rice code of an int32, got a larger one', input.offset + start);
    const least = Math.max(input.available + 1, start + place.zeros + (count - produced / 4) * (k + 1));
    const { available } = input;
    if (!input.has(least) && !input.has(available + 1)) throw input.truncated('a Rice code', start);
    if (values.length < count) values = grown(values, count);
    const rest = part(input.covering(0, input.available), consumed);
    const next = runInto(decoder, rest, part(viewOf(values), produced));
    ({ status } = next);
    consumed += next.consumed;
    produced += next.produced;
  }
  return input.passing(8 * consumed + place.bit - skip, values);
}

function grown(values: Values, count: number): Values {
  const all = allocate<Values>(Int32Array, count);
  all.set(values);
  return all;
}

export function writeRice(output: BitOutput, values: Int32Array, k: number): void {
  const source = asBytes(values);
  // One code can take 512 MiB, so all the room is claimed first. After that, nothing can fail.
  output.reserve(runToState((wasm, bits, length) => bits + wasm.measureRice(k, length), source, 0));
  const first = byteOf(output.length);
  const place: RicePlace = { bit: output.length & 7, byte: output.bytes[first], zeros: 0 };
  // The kernel writes the unfinished byte again, with more bits in it.
  output.length = 8 * first;
  runThrough(riceJob('encodeRice', k, output.isLowFirst, place), source, (bytes) => output.append(bytes));
  output.append(Uint8Array.of(place.byte), place.bit);
}
