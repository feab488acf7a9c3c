/** Arrays of fixed-size elements from a port. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { decodeElements, decodeElementsInto, type Element, type NamedType } from '../../codecs/endian/arrays.js';
import { allocate, asBytes, part, type TypedArray } from '../../core/memory.js';
import type { Input } from '../input.js';
import { isLongRun, readInPieces } from './pieces.js';

/** `length` counts bytes. */
export function readArray(input: Input, length: number, element: Element, order: OrderCode): TypedArray | bigint[] {
  if (!('arrayClass' in element && isLongRun(input, length))) {
    return input.passing(length, decodeElements(input.peek(length), element, order));
  }
  const array = allocate(element.arrayClass, length / element.size);
  readArrayInto(input, asBytes(array), element, order);
  return array;
}

/** `room` is the bytes of the array to fill. An element may take more of those than of the input, as 24 bits do. */
export function readArrayInto(input: Input, room: Uint8Array, element: NamedType, order: OrderCode): void {
  const [stored, decoded] = [element.size, element.arrayClass.BYTES_PER_ELEMENT];
  readInPieces(input, (room.length / decoded) * stored, (piece, done) => {
    const target = part(room, (done / stored) * decoded, ((done + piece.length) / stored) * decoded);
    decodeElementsInto(piece, element, order, target);
  });
}
