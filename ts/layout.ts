/**
 * Describe a format once, and get its reader, its writer, its type, and errors that name the field.
 *
 * @packageDocumentation
 */

export type * from './layout/bit-types.js';
export type * from './layout/column-types.js';
export { columns } from './layout/columns/columns.js';
export { compile } from './layout/compiler/compile.js';
export type * from './layout/input-types.js';
export { rest, restBut } from './layout/lengths/rest.js';
export { through } from './layout/lengths/through.js';
export { until } from './layout/lengths/until.js';
export type * from './layout/misspelt-types.js';
export type * from './layout/named-tag-types.js';
export type * from './layout/struct-types.js';
export type * from './layout/types.js';
export type * from './layout/union-types.js';
export { inspect } from './layout/walk/inspect.js';
export { align } from './layout/words/align.js';
export { array } from './layout/words/array.js';
export { at } from './layout/words/at.js';
export { bit } from './layout/words/bit.js';
export { bits } from './layout/words/bits.js';
export { bool } from './layout/words/bool.js';
export { bytes } from './layout/words/bytes.js';
export { checked } from './layout/words/checked.js';
export { checksum } from './layout/words/checksum.js';
export { choose } from './layout/words/choose.js';
export { constant } from './layout/words/constant.js';
export { cstring } from './layout/words/cstring.js';
export { custom } from './layout/words/custom.js';
export { dec64 } from './layout/words/dec64.js';
export { derived } from './layout/words/derived.js';
export { enumeration } from './layout/words/enumeration.js';
export { float16, float32, float64 } from './layout/words/float.js';
export {
  bigInt,
  bigUint,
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
} from './layout/words/integer.js';
export { lazy } from './layout/words/lazy.js';
export { magic } from './layout/words/magic.js';
export { map } from './layout/words/map.js';
export { optional } from './layout/words/optional.js';
export { ordered } from './layout/words/ordered.js';
export { origin } from './layout/words/origin.js';
export { padding } from './layout/words/padding.js';
export { peek } from './layout/words/peek.js';
export { sized } from './layout/words/sized.js';
export { struct } from './layout/words/struct.js';
export { paddedText, text } from './layout/words/text.js';
export { typedArray } from './layout/words/typed-array.js';
export { union } from './layout/words/union.js';
export { bigVarint, varint } from './layout/words/varint.js';
export type * from './layout/wrapper-types.js';
