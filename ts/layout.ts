/**
 * Describe a format once, and get its reader, its writer, its type, and errors that name the field.
 *
 * @packageDocumentation
 */
export { array } from './layout/array.js';
export { bits } from './layout/bits.js';
export { columns } from './layout/columns/columns.js';
export { compile } from './layout/compile.js';
export { inspect } from './layout/inspect.js';
export { rest } from './layout/length.js';
export { align, derived, magic, padding } from './layout/markers.js';
export {
  bigInt,
  bigUint,
  bigVarint,
  bool,
  dec64,
  float16,
  float32,
  float64,
  int,
  int8,
  int16,
  int24,
  int32,
  int64,
  uint,
  uint8,
  uint16,
  uint24,
  uint32,
  uint64,
  varint,
} from './layout/numbers.js';
export { bytes, cstring, paddedText, text, typedArray } from './layout/strings.js';
export { struct } from './layout/struct.js';
export type * from './layout/types.js';
export { union } from './layout/union.js';
export type * from './layout/union-types.js';
export { custom, enumeration, lazy, map, optional, ordered, sized } from './layout/wrappers.js';
