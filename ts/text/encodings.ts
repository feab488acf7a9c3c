/** The encodings, their BOMs, and the options that choose among them. */
import { Flag } from '../bridge/index.js';
import { unknownName } from '../check.js';
import type { Encoding } from '../types.js';

export interface Codec {
  readonly name: Encoding;
  /** `text::Encoding` in the C++. */
  readonly code: number;
  /** The bytes in a code unit. */
  readonly unit: 1 | 2 | 4;
  readonly bom: readonly number[];
}

/** Enough bytes to settle any character: the C++ refuses a Kim of this length without waiting for its end. */
export const CHARACTER_LOOKAHEAD = 32;

export const UTF8: Codec = { name: 'utf-8', code: 0, unit: 1, bom: [0xef, 0xbb, 0xbf] };
export const KIM_TEXT: Codec = { name: 'kim', code: 5, unit: 1, bom: [0x83, 0xfd, 0x7f] };

/** UTF-32 comes first, because its little-endian BOM begins with UTF-16's. */
const CODECS: readonly Codec[] = [
  { name: 'utf-32be', code: 3, unit: 4, bom: [0, 0, 0xfe, 0xff] },
  { name: 'utf-32le', code: 4, unit: 4, bom: [0xff, 0xfe, 0, 0] },
  { name: 'utf-16be', code: 1, unit: 2, bom: [0xfe, 0xff] },
  { name: 'utf-16le', code: 2, unit: 2, bom: [0xff, 0xfe] },
  UTF8,
  KIM_TEXT,
];

const BY_NAME = /* @__PURE__ */ (() => new Map<unknown, Codec>(CODECS.map((codec) => [codec.name, codec])))();

export function checkEncoding(name: unknown): Codec {
  if (name === undefined || name === 'utf-8' || name === 'utf8') return UTF8;
  return name === 'kim' ? KIM_TEXT : (BY_NAME.get(name) ?? checkSpelling(name));
}

function checkSpelling(name: unknown): Codec {
  // Not `toLowerCase` on all of it, which would take the Kelvin sign for a K.
  const usual = typeof name === 'string' && name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const codec = usual && BY_NAME.get(usual.replace(/^utf(?=\d)/, 'utf-'));
  if (codec) return codec;
  throw unknownName(
    'an encoding',
    name,
    CODECS.map((known) => known.name),
  );
}

/** The kernel flag for the `invalid` option. */
export function checkInvalid(invalid: unknown): number {
  if (invalid === undefined || invalid === 'throw') return Flag.none;
  if (invalid === 'replace') return Flag.replace;
  throw unknownName('a choice for `invalid`', invalid, ['throw', 'replace']);
}

/** Whether the `bom` option says to detect. */
export function checkBom(bom: unknown, fallback: boolean): boolean {
  if (bom === undefined) return fallback;
  if (bom === 'detect' || bom === 'keep') return bom === 'detect';
  throw unknownName('a choice for `bom`', bom, ['detect', 'keep']);
}

/** The encoding whose BOM starts `bytes`. With `expected`, only that encoding counts, in either of its orders. */
export function findBom(bytes: Uint8Array, expected?: Codec): Codec | undefined {
  const counts = (codec: Codec) => !expected || codec === expected || (codec.unit > 1 && codec.unit === expected.unit);
  return CODECS.find((codec) => counts(codec) && codec.bom.every((byte, i) => bytes[i] === byte));
}
