/** What tells the varint formats apart, as in cpp/src/varint/layout.hpp. */

export const UNSIGNED = 0;
/** The magnitude, after an empty group when negative. */
export const MARKER = 1;
export const COMPLEMENT = 2;
export const ZIGZAG = 3;

export interface Layout {
  readonly name: 'kim' | 'ber' | 'leb128' | 'sleb128' | 'zigzag';
  /** `varint::Format` in the C++. */
  readonly code: number;
  readonly highFirst: boolean;
  readonly sign: typeof UNSIGNED | typeof MARKER | typeof COMPLEMENT | typeof ZIGZAG;
}

export const KIM: Layout = { name: 'kim', code: 0, highFirst: true, sign: MARKER };
export const BER: Layout = { name: 'ber', code: 1, highFirst: true, sign: UNSIGNED };
export const LEB128: Layout = { name: 'leb128', code: 2, highFirst: false, sign: UNSIGNED };
export const SLEB128: Layout = { name: 'sleb128', code: 3, highFirst: false, sign: COMPLEMENT };
export const ZIGZAG_LEB128: Layout = { name: 'zigzag', code: 4, highFirst: false, sign: ZIGZAG };

/** No item in any format is longer than this: the widest integer, and Kim's sign. */
export const LONGEST_ITEM = 74900;
