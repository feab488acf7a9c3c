/** What tells the varint formats apart, as in cpp/src/varint/scheme.hpp. */
import { FormatCode, Sign } from '../../bridge/generated/vocabulary.js';

export interface Scheme {
  readonly name: keyof typeof FormatCode;
  readonly code: FormatCode;
  readonly highFirst: boolean;
  readonly sign: Sign;
}

export const KIM: Scheme = { name: 'kim', code: FormatCode.kim, highFirst: true, sign: Sign.marker };
export const BER: Scheme = { name: 'ber', code: FormatCode.ber, highFirst: true, sign: Sign.none };
export const LEB128: Scheme = { name: 'leb128', code: FormatCode.leb128, highFirst: false, sign: Sign.none };
export const SLEB128: Scheme = { name: 'sleb128', code: FormatCode.sleb128, highFirst: false, sign: Sign.complement };
export const ZIGZAG: Scheme = { name: 'zigzag', code: FormatCode.zigzag, highFirst: false, sign: Sign.zigzag };
