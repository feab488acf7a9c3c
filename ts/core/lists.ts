/**
 * Checks each value of a list on its way into a typed array, which would otherwise wrap or coerce it.
 *
 * Long lists go by way of a `Float64Array`, and the engine converts that. A loop that stored into every kind of typed
 * array would be too polymorphic to optimise, and ten times slower.
 */
import { checkBetween, checkBig, checkFloat } from './check.js';
import { type ArrayClass, allocate, clone, type TypedArray, typedArrayName } from './memory.js';

type List = ArrayLike<unknown>;
type Doubles = Float64Array<ArrayBuffer>;

/** Up to this many values, the detour costs more than it saves. */
const SHORT_LIST = 16;

export function isArrayOf<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List): list is T {
  return typedArrayName(list) === arrayClass.name;
}

/** The list as doubles if it holds only numbers, and otherwise as a plain array. Each item is read once. */
export function toDoubles(list: List): Doubles | unknown[] {
  const name = typedArrayName(list);
  if (name) return name.startsWith('Big') ? Array.from(list) : clone<Doubles>(Float64Array, list as TypedArray);
  const doubles = allocate<Doubles>(Float64Array, list.length);
  for (let i = 0; i < doubles.length; i++) {
    const value = list[i];
    if (typeof value !== 'number') return resume(list, doubles, i, value);
    doubles[i] = value;
  }
  return doubles;
}

/** Stops after a value that nothing takes, so that a huge sparse array is refused at its first hole. */
function resume(list: List, doubles: Doubles, stoppedAt: number, found: unknown): unknown[] {
  const values: unknown[] = Array.from(doubles.subarray(0, stoppedAt));
  for (let value = found; ; value = list[values.length]) {
    values.push(value);
    if (values.length === doubles.length || (typeof value !== 'bigint' && typeof value !== 'number')) return values;
  }
}

/** For fields of up to 32 bits. */
export function toIntegerArray<T extends TypedArray>(
  arrayClass: ArrayClass<T>,
  list: List,
  bits: number,
  signed: boolean,
): T {
  const least = signed ? -(2 ** (bits - 1)) : 0;
  const most = least + 2 ** bits - 1;
  const values = list.length > SHORT_LIST ? toDoubles(list) : list;
  if (values !== list && !Array.isArray(values)) {
    const doubles = values as Doubles;
    for (let i = 0; i < doubles.length; i++) checkBetween(doubles[i], least, most, i);
    return clone(arrayClass, doubles);
  }
  const array = allocate(arrayClass, values.length);
  for (let i = 0; i < array.length; i++) array[i] = checkBetween(values[i], least, most, i);
  return array;
}

export function toBigArray<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List, signed: boolean): T {
  const array = allocate(arrayClass, list.length);
  for (let i = 0; i < array.length; i++) array[i] = checkBig(list[i], 64, signed, i);
  return array;
}

export function toFloatArray<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List): T {
  const values = toDoubles(list);
  const doubles = Array.isArray(values) ? Float64Array.from(values, checkFloat) : values;
  return isArrayOf(arrayClass, doubles) ? doubles : clone(arrayClass, doubles);
}
