/** Checks each value of a list on its way into a typed array, which would otherwise wrap or coerce it. */
import { checkBetween, checkBig, checkFloat } from './check.js';
import { type ArrayClass, allocate, type TypedArray, typedArrayName } from './memory.js';

type List = ArrayLike<unknown>;

export function isArrayOf<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List): list is T {
  return typedArrayName(list) === arrayClass.name;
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
  const array = allocate(arrayClass, list.length);
  for (let i = 0; i < array.length; i++) array[i] = checkBetween(list[i], least, most, i);
  return array;
}

export function toBigArray<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List, signed: boolean): T {
  const array = allocate(arrayClass, list.length);
  for (let i = 0; i < array.length; i++) array[i] = checkBig(list[i], 64, signed, i);
  return array;
}

export function toFloatArray<T extends TypedArray>(arrayClass: ArrayClass<T>, list: List): T {
  const array = allocate(arrayClass, list.length);
  for (let i = 0; i < array.length; i++) array[i] = checkFloat(list[i], i);
  return array;
}
