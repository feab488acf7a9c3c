/**
 * Describe a format once, and get its reader, its writer, its type, and errors that name the field.
 *
 * @packageDocumentation
 */

export { columns } from './layout/columns/columns.js';
export { align } from './layout/combinators/align.js';
export { array } from './layout/combinators/array.js';
export { at } from './layout/combinators/at.js';
export { bcd } from './layout/combinators/bcd.js';
export { bit } from './layout/combinators/bit.js';
export type * from './layout/combinators/bit-types.js';
export { bits } from './layout/combinators/bits.js';
export { bool } from './layout/combinators/bool.js';
export { bytes } from './layout/combinators/bytes.js';
export { chain } from './layout/combinators/chain.js';
export { checked } from './layout/combinators/checked.js';
export { checksum } from './layout/combinators/checksum.js';
export { choose } from './layout/combinators/choose.js';
export type * from './layout/combinators/column-types.js';
export { constant } from './layout/combinators/constant.js';
export { cstring } from './layout/combinators/cstring.js';
export { custom } from './layout/combinators/custom.js';
export { dec64 } from './layout/combinators/dec64.js';
export { derived } from './layout/combinators/derived.js';
export { enumeration } from './layout/combinators/enumeration.js';
export { type FirstOfLayout, firstOf } from './layout/combinators/first-of.js';
export { float16, float32, float64 } from './layout/combinators/float.js';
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
} from './layout/combinators/integer.js';
export { lazy } from './layout/combinators/lazy.js';
export { magic } from './layout/combinators/magic.js';
export { map } from './layout/combinators/map.js';
export { optional } from './layout/combinators/optional.js';
export { ordered } from './layout/combinators/ordered.js';
export { origin } from './layout/combinators/origin.js';
export { padding } from './layout/combinators/padding.js';
export { peek } from './layout/combinators/peek.js';
export { sized } from './layout/combinators/sized.js';
export { struct } from './layout/combinators/struct.js';
export type * from './layout/combinators/struct-types.js';
export { paddedText, text } from './layout/combinators/text.js';
export { typedArray } from './layout/combinators/typed-array.js';
export { union } from './layout/combinators/union.js';
export type * from './layout/combinators/union-types.js';
export { bigVarint, varint } from './layout/combinators/varint.js';
export type * from './layout/combinators/wrapper-types.js';
export { compile } from './layout/compiler/compile.js';
export type * from './layout/core/types.js';
export { edit } from './layout/edit/edit.js';
export { rest, restBut } from './layout/lengths/rest.js';
export { through } from './layout/lengths/through.js';
export { until } from './layout/lengths/until.js';
export { inspect } from './layout/nodes/inspect.js';
