/** Arrays of varints. */
import { Flag, job, type Kernel, runToArray, runToBytes, runToSized, Status } from '../bridge/index.js';
import { runFromIntegers, runToBigints } from '../bridge/numerals.js';
import { checkInteger, checkList, checkListLength, lookUp } from '../check.js';
import { badData, describe } from '../error.js';
import { toDoubles } from '../lists.js';
import { type ArrayClass, allocate, asBytes, type OwnBytes, type TypedArray, typedArrayName } from '../memory.js';
import { decodeFewVarints, encodeFewVarints, FEW_BYTES, type NumberLane } from '../single/few.js';
import { decodeFault, encodeFault } from './faults.js';
import { decodeItem, skipItems } from './item.js';
import type { Layout } from './layout.js';

/** A typed array that the kernels take as it is. */
interface Lane {
  readonly arrayClass: ArrayClass<TypedArray>;
  readonly encoder: Kernel;
  readonly decoder: Kernel;
  readonly holds: string;
  /** For the arrays whose elements are numbers. */
  readonly numbers: NumberLane | undefined;
}

function lane(
  name: 'Uint32' | 'Int32' | 'Uint64' | 'Int64' | 'Float64',
  arrayClass: unknown,
  holds: string,
  numbers?: NumberLane,
): Lane {
  const [encoder, decoder] = [`encodeVarint${name}`, `decodeVarint${name}`] as const;
  return { arrayClass: arrayClass as ArrayClass<TypedArray>, encoder, decoder, holds, numbers };
}

const FLOAT64 = /* @__PURE__ */ lane('Float64', Float64Array, 'a safe integer', {
  least: -(2 ** 53 - 1),
  most: 2 ** 53 - 1,
  make: (length) => new Float64Array(length),
});
const INT64 = /* @__PURE__ */ lane('Int64', BigInt64Array, 'an int64');

/** `null` stands for bigints of any size. */
export type Target = Lane | null;

const TARGETS = /* @__PURE__ */ (() =>
  new Map<string, Target>([
    [
      'uint32',
      lane('Uint32', Uint32Array, 'a uint32', {
        least: 0,
        most: 2 ** 32 - 1,
        make: (length) => new Uint32Array(length),
      }),
    ],
    [
      'int32',
      lane('Int32', Int32Array, 'an int32', {
        least: -(2 ** 31),
        most: 2 ** 31 - 1,
        make: (length) => new Int32Array(length),
      }),
    ],
    ['uint64', lane('Uint64', BigUint64Array, 'a uint64')],
    ['int64', INT64],
    ['float64', FLOAT64],
    ['bigint', null],
  ]))();

const LANES = /* @__PURE__ */ (() =>
  new Map<string | undefined, Target>(Array.from(TARGETS.values(), (lane) => [lane?.arrayClass.name, lane])))();

export function checkTarget(type: unknown = 'float64'): Target {
  return lookUp(TARGETS, type, 'a type for varints');
}

function encodeLanes(layout: Layout, { encoder, arrayClass }: Lane, array: TypedArray): OwnBytes {
  const { status, consumed, value } = runToBytes(job(encoder, layout.code), asBytes(array));
  if (status === Status.ok) return value;
  const index = consumed / arrayClass.BYTES_PER_ELEMENT;
  throw encodeFault(layout, status, array[index], index);
}

/** A list with something other than numbers in it. */
function encodeMixed(layout: Layout, values: unknown[]): OwnBytes {
  const int64s = allocate<BigInt64Array<ArrayBuffer>>(BigInt64Array, values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const big = typeof value === 'bigint' ? value : BigInt(checkInteger(value, i));
    if (BigInt.asIntN(64, big) !== big) return encodeWide(layout, values.map(checkInteger));
    int64s[i] = big;
  }
  return encodeLanes(layout, INT64, int64s);
}

function encodeWide(layout: Layout, integers: (number | bigint)[]): OwnBytes {
  const { status, consumed, value } = runFromIntegers(job('encodeVarintWide', layout.code), integers);
  if (status !== Status.ok) throw encodeFault(layout, status, integers[consumed], consumed);
  return value;
}

export function encodeItems(layout: Layout, values: unknown): OwnBytes {
  const name = typedArrayName(values);
  const few = name === undefined ? undefined : encodeFewVarints(layout, values as TypedArray);
  return few ?? encodeMany(layout, checkList(values), LANES.get(name));
}

function encodeMany(layout: Layout, list: ArrayLike<unknown>, lane: Target | undefined): OwnBytes {
  if (lane) return encodeLanes(layout, lane, list as TypedArray);

  const doubles = toDoubles(list);
  if (Array.isArray(doubles)) return encodeMixed(layout, doubles);
  return encodeFewVarints(layout, doubles) ?? encodeLanes(layout, FLOAT64, doubles);
}

/** `base` is how an error names the start of `bytes`. */
export function decodeItems(
  layout: Layout,
  bytes: Uint8Array,
  target: Target,
  canonical: boolean,
  base: number,
): TypedArray | bigint[] {
  const numbers = canonical || bytes.length > FEW_BYTES ? undefined : target?.numbers;
  return (numbers && decodeFewVarints(layout, bytes, numbers)) ?? decodeMany(layout, bytes, target, canonical, base);
}

/** From this many bytes on, counting the items first is cheaper than collecting them in pieces. */
const WORTH_COUNTING = 4 << 20;

function decodeMany(
  layout: Layout,
  bytes: Uint8Array,
  target: Target,
  canonical: boolean,
  base: number,
): TypedArray | bigint[] {
  const flags = canonical ? Flag.canonical : Flag.none;
  // Most bigints fit 64 bits, which decode many times faster than numerals do.
  const { decoder, arrayClass } = target ?? INT64;
  const decoding = job(decoder, layout.code, 0, flags);
  const count = bytes.length > WORTH_COUNTING ? skipItems(layout, bytes, bytes.length) : undefined;
  if (count && !target) checkListLength(count.items);
  const { status, consumed, rejected, value } =
    count?.length === bytes.length
      ? runToSized(decoding, bytes, arrayClass, count.items)
      : runToArray(decoding, bytes, arrayClass);
  if (status === Status.ok) return target ? value : Array.from(value as BigInt64Array);
  if (status !== Status.overflow) throw decodeFault(layout, status, base + consumed);

  if (target) {
    const found = decodeItem(layout, bytes, consumed, rejected, false, base + consumed);
    throw badData('overflow', `Expected ${target.holds}, got ${describe(found)}`, base + consumed);
  }
  const wide = runToBigints(job('decodeVarintWide', layout.code, 0, flags), bytes);
  if (wide.status !== Status.ok) throw decodeFault(layout, wide.status, base + wide.consumed);
  return wide.value;
}
