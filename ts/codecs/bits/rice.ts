/** Rice codes, as in FLAC: a zigzagged value as a unary quotient and `k` bits. */
import { Kernel, Status } from '../../bridge/generated/vocabulary.js';
import { fromPlace, job, type Place, runInto, runThrough, runToSized } from '../../bridge/run.js';
import { badData, plural } from '../../core/error.js';
import { allocate, asBytes, part, viewOf } from '../../core/memory.js';
import { flagsFor } from './arguments.js';
import type { BitInput } from './input.js';
import type { BitOutput } from './output.js';
import { byteOf } from './short.js';

type Values = Int32Array<ArrayBuffer>;

export function readRice(input: BitInput, count: number, k: number): Values {
  if (!input.has(count * (k + 1))) throw input.truncated(plural(count, 'Rice code'));
  const decoder = job(Kernel.decodeRice, 0, k, flagsFor(input.isLowFirst));
  const skip = input.at & 7;
  const place: Place = { bit: skip, byte: 0, zeros: 0 };
  const first = fromPlace(place, () =>
    runToSized<Values>(decoder, input.covering(0, input.available), Int32Array, count),
  );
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
    const next = fromPlace(place, () => runInto(decoder, rest, part(viewOf(values), produced)));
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
  const { length } = output;
  const first = byteOf(length);
  const place: Place = { bit: length & 7, byte: output.bytes[first], zeros: 0 };
  const encoder = job(Kernel.encodeRice, 0, k, flagsFor(output.isLowFirst));
  const source = asBytes(values);
  const { byte } = place;
  // The kernel writes the unfinished byte again, with more bits in it.
  output.length = 8 * first;
  try {
    fromPlace(place, () => runThrough(encoder, source, (bytes) => output.append(bytes)));
    output.append(Uint8Array.of(place.byte), place.bit);
  } catch (error) {
    output.bytes.fill(0, first)[first] = byte;
    output.length = length;
    throw error;
  }
}
