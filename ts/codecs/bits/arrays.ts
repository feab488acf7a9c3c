/** Arrays of fields of one width, up to 32 bits. */
import { Status } from '../../bridge/generated/vocabulary.js';
import { FEW_VALUES, type Job, runToSized } from '../../bridge/run.js';
import { misfit } from '../../core/check.js';
import { isArrayOf, toIntegerArray } from '../../core/lists.js';
import { type ArrayClass, allocate, asBytes, type OwnBytes } from '../../core/memory.js';
import type { BitInput } from './input.js';
import type { BitOutput } from './output.js';
import { bytesFor } from './short.js';

type Fields = Uint32Array<ArrayBuffer> | Int32Array<ArrayBuffer>;

const classFor = (signed: boolean) => (signed ? Int32Array : Uint32Array) as ArrayClass<Fields>;

/** The fields are at hand. It does not move. */
function peekFields(input: BitInput, count: number, width: number, signed: boolean): Fields {
  if (width === 0) return allocate(classFor(signed), count);
  if (count <= FEW_VALUES) {
    const fields = signed ? new Int32Array(count) : new Uint32Array(count);
    for (let i = 0; i < count; i++) fields[i] = input.field(i * width, width, signed);
    return fields;
  }
  const [before, after] = [input.at & 7, -(input.at + width * count) & 7];
  const unpacker: Job = (wasm, slice, isLast) =>
    wasm.unpackBits(width, signed, input.isLowFirst, before, after, isLast, ...slice);
  return runToSized(unpacker, input.covering(0, width * count), classFor(signed), count).value;
}

export function readFields(input: BitInput, count: number, width: number, signed: boolean): Fields {
  input.need(count * width);
  return input.passing(count * width, peekFields(input, count, width, signed));
}

/** The list as an array for the kernels, which check the values of one that was that already. */
export function toFields(list: ArrayLike<unknown>, width: number, signed: boolean): Fields {
  const arrayClass = classFor(signed && width > 0);
  return width > 0 && isArrayOf(arrayClass, list) ? list : toIntegerArray(arrayClass, list, width, signed && width > 0);
}

export function writeFields(output: BitOutput, fields: Fields, width: number, signed: boolean): void {
  if (width === 0) return;
  const bits = width * fields.length;
  const packer: Job = (wasm, slice, isLast) => wasm.packBits(width, signed, output.isLowFirst, isLast, ...slice);
  const { status, consumed, value } = runToSized<OwnBytes>(packer, asBytes(fields), Uint8Array, bytesFor(bits));
  if (status !== Status.ok) throw misfit(fields[consumed / 4], width, signed, consumed / 4);
  output.append(value, bits);
}
