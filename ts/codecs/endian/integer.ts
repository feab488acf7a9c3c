/** One integer of any size, for `endian` and the ports. The caller has checked the size, order and offset. */
import { MOST_INTEGER_BYTES, type OrderCode, Status } from '../../bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../bridge/numerals.js';
import type { Job } from '../../bridge/run.js';
import { checkCount, checkInteger, misfit, toSafeNumber } from '../../core/check.js';
import { badValue } from '../../core/error.js';
import { type OwnBytes, part } from '../../core/memory.js';
import { checkOrderFits } from './order.js';
import { FEW_WORDS_BYTES, getNarrow, getWide, putNarrow, SAFE_BYTES } from './short.js';

export interface Field {
  readonly size: number;
  readonly signed: boolean;
  readonly order: OrderCode;
}

function checkSize(value: unknown): number {
  const size = checkCount(value, 'the size', 1);
  if (size > MOST_INTEGER_BYTES) throw badValue('limit', `a size of at most ${MOST_INTEGER_BYTES} bytes`, value);
  return size;
}

export function checkField(size: unknown, signed: boolean, order: OrderCode): Field {
  const field = { size: checkSize(size), signed, order };
  checkOrderFits(order, field.size);
  return field;
}

export function wideJob(direction: 'encode' | 'decode', { size, signed, order }: Field): Job {
  return (wasm, slice) => wasm[`${direction}WideFields`](size, signed, wasm.OrderCode.values[order], ...slice);
}

export function getBigInteger(bytes: Uint8Array, at: number, field: Field): bigint {
  const { size, signed, order } = field;
  if (size <= FEW_WORDS_BYTES) return getWide(bytes, at, size, order, signed);
  return runToBigints(wideJob('decode', field), part(bytes, at, at + size)).value[0];
}

/** `offset` is how an error names `at`. */
export function getInteger(bytes: Uint8Array, at: number, field: Field, offset: number): number {
  if (field.size <= SAFE_BYTES) return getNarrow(bytes, at, field.size, field.order, field.signed);
  return toSafeNumber(getBigInteger(bytes, at, field), offset);
}

/** A value that is known to fit its field: still a number, or already its bytes. */
export type Prepared = number | OwnBytes;

/** How many values each size holds. */
const SPANS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40, 2 ** 48, 2 ** 56, 2 ** 64];

/** Does all of a write that can fail. */
export function prepareInteger(value: unknown, field: Field): Prepared {
  const { size, signed } = field;
  const integer = checkInteger(value);
  if (typeof integer === 'number' && size <= 8) {
    const span = SPANS[size];
    if (signed ? integer >= -span / 2 && integer < span / 2 : integer >= 0 && integer < span) return integer;
  } else {
    const outcome = runFromIntegers(wideJob('encode', field), [integer]);
    if (outcome.status === Status.ok) return outcome.value;
  }
  throw misfit(value, 8 * size, signed);
}

export function putInteger(bytes: Uint8Array, at: number, prepared: Prepared, field: Field): void {
  if (typeof prepared === 'number') putNarrow(bytes, at, prepared, field.size, field.order);
  else bytes.set(prepared, at);
}
