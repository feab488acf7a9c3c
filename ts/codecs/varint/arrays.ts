/** Arrays of varints. */
import { Status, VarintElement } from '../../bridge/generated/vocabulary.js';
import { runFromIntegers, runToBigints } from '../../bridge/numerals.js';
import { FEW_BYTES, runToArray, runToBytes, runToSized } from '../../bridge/run.js';
import { checkInteger, checkList, checkListLength, lookUp } from '../../core/check.js';
import { badData, badValue, type CodecError, describe } from '../../core/error.js';
import { toDoubles } from '../../core/lists.js';
import {
  type ArrayClass,
  allocate,
  asBytes,
  type OwnBytes,
  type TypedArray,
  typedArrayName,
} from '../../core/memory.js';
import { decodeFault, encodeFault } from './faults.js';
import { decodeFewVarints, encodeFewVarints } from './few.js';
import { peekItem, skipItems } from './item.js';
import { decoderJob, encoderJob } from './jobs.js';
import { ANY_FORM, type Rules } from './rules.js';
import type { Scheme } from './scheme.js';

/** A typed array that the kernels take as it is. */
export interface Lane {
  readonly arrayClass: ArrayClass<TypedArray>;
  readonly element: VarintElement;
  readonly holds: string;
}

function lane(element: VarintElement, arrayClass: unknown, holds: string): Lane {
  return { arrayClass: arrayClass as ArrayClass<TypedArray>, element, holds };
}

const FLOAT64 = /* @__PURE__ */ lane(VarintElement.float64, Float64Array, 'a safe integer');
const INT64 = /* @__PURE__ */ lane(VarintElement.int64, BigInt64Array, 'an int64');

/** `null` stands for bigints of any size. */
export type Target = Lane | null;

const TARGETS = /* @__PURE__ */ (() =>
  new Map<string, Target>([
    ['uint32', lane(VarintElement.uint32, Uint32Array, 'a uint32')],
    ['int32', lane(VarintElement.int32, Int32Array, 'an int32')],
    ['uint64', lane(VarintElement.uint64, BigUint64Array, 'a uint64')],
    ['int64', INT64],
    ['float64', FLOAT64],
    ['bigint', null],
  ]))();

const LANES = /* @__PURE__ */ (() =>
  new Map<string | undefined, Target>(Array.from(TARGETS.values(), (lane) => [lane?.arrayClass.name, lane])))();

export function checkTarget(type: unknown = 'float64'): Target {
  return lookUp(TARGETS, type, 'a type for varints');
}

/** The lane of an array that the caller has made. */
export function checkLane(array: unknown): Lane {
  const found = typedArrayName(array) && LANES.get(typedArrayName(array));
  if (found) return found;
  throw badValue('type', 'a Uint32Array, Int32Array, BigUint64Array, BigInt64Array or Float64Array', array);
}

/** Why a kernel stopped at `at`. The item itself tells that better than a status can. `base` is how an error names byte 0. */
export function faultAt(
  scheme: Scheme,
  bytes: Uint8Array,
  at: number,
  target: Target,
  rules: Rules,
  base: number,
): CodecError {
  const item = peekItem(scheme, bytes, at, bytes.length, rules, base + at);
  if (!item) return decodeFault(scheme, Status.needsInput, base + at);
  return badData('overflow', `Expected ${target?.holds}, got ${describe(item.value)}`, base + at);
}

function encodeLanes(scheme: Scheme, { element, arrayClass }: Lane, array: TypedArray): OwnBytes {
  const { status, consumed, value } = runToBytes(encoderJob(scheme, element), asBytes(array));
  if (status === Status.ok) return value;
  const index = consumed / arrayClass.BYTES_PER_ELEMENT;
  throw encodeFault(scheme, status, array[index], index);
}

/** A list with something other than numbers in it. */
function encodeMixed(scheme: Scheme, values: unknown[]): OwnBytes {
  const int64s = allocate<BigInt64Array<ArrayBuffer>>(BigInt64Array, values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const big = typeof value === 'bigint' ? value : BigInt(checkInteger(value, i));
    if (BigInt.asIntN(64, big) !== big) return encodeWide(scheme, values.map(checkInteger));
    int64s[i] = big;
  }
  return encodeLanes(scheme, INT64, int64s);
}

function encodeWide(scheme: Scheme, integers: (number | bigint)[]): OwnBytes {
  const { status, consumed, value } = runFromIntegers(encoderJob(scheme), integers);
  if (status !== Status.ok) throw encodeFault(scheme, status, integers[consumed], consumed);
  return value;
}

export function encodeItems(scheme: Scheme, values: unknown): OwnBytes {
  const name = typedArrayName(values);
  const few = name === undefined ? undefined : encodeFewVarints(scheme, values as TypedArray);
  if (few) return few;
  const [list, lane] = [checkList(values), LANES.get(name)];
  if (lane) return encodeLanes(scheme, lane, list as TypedArray);

  const doubles = toDoubles(list);
  if (Array.isArray(doubles)) return encodeMixed(scheme, doubles);
  return encodeFewVarints(scheme, doubles) ?? encodeLanes(scheme, FLOAT64, doubles);
}

/** From this many bytes on, counting the items first is cheaper than collecting them in pieces. */
const WORTH_COUNTING = 4 << 20;

/** `base` is how an error names the start of `bytes`. */
export function decodeItems(
  scheme: Scheme,
  bytes: Uint8Array,
  target: Target,
  rules: Rules,
  base: number,
): TypedArray | bigint[] {
  const areFewNumbers =
    rules === ANY_FORM && bytes.length <= FEW_BYTES && target && !target.arrayClass.name.startsWith('Big');
  const few = areFewNumbers && decodeFewVarints(scheme, bytes, target.arrayClass);
  if (few) return few;

  // Most bigints fit 64 bits, which decode many times faster than numerals do.
  const { element, arrayClass } = target ?? INT64;
  const decoding = decoderJob(scheme, rules, element);
  const count = bytes.length > WORTH_COUNTING ? skipItems(scheme, bytes, bytes.length) : undefined;
  if (count && !target) checkListLength(count.items);
  const { status, consumed, value } =
    count?.length === bytes.length
      ? runToSized(decoding, bytes, arrayClass, count.items)
      : runToArray(decoding, bytes, arrayClass);
  if (status === Status.ok) return target ? value : Array.from(value as BigInt64Array);
  if (target || status !== Status.overflow) throw faultAt(scheme, bytes, consumed, target, rules, base);

  const wide = runToBigints(decoderJob(scheme, rules), bytes);
  if (wide.status !== Status.ok) throw faultAt(scheme, bytes, wide.consumed, target, rules, base);
  return wide.value;
}
