/** The encodings, their BOMs, and the options that choose among them. */
import { EncodingCode, Invalid } from '../../bridge/generated/vocabulary.js';
import { checkOptions, unknownName } from '../../core/check.js';
import { CodecError, describe } from '../../core/error.js';
import type { Encoding } from '../../core/types.js';

export interface Codec {
  readonly name: Encoding;
  readonly code: EncodingCode;
  /** The bytes in a code unit. */
  readonly unit: 1 | 2 | 4;
  /** Empty where there is none. */
  readonly bom: readonly number[];
}

/** How to decode, once checked. */
export interface TextForm {
  readonly codec: Codec;
  readonly invalid: Invalid;
  readonly detect: boolean;
}

export const UTF8: Codec = { name: 'utf-8', code: EncodingCode.utf8, unit: 1, bom: [0xef, 0xbb, 0xbf] };
export const KIM_TEXT: Codec = { name: 'kim', code: EncodingCode.kim, unit: 1, bom: [0x83, 0xfd, 0x7f] };

export const PLAIN_UTF8: TextForm = { codec: UTF8, invalid: Invalid.stop, detect: false };

/** UTF-32 comes first, because its little-endian BOM begins with UTF-16's. */
const CODECS: readonly Codec[] = [
  { name: 'utf-32be', code: EncodingCode.utf32be, unit: 4, bom: [0, 0, 0xfe, 0xff] },
  { name: 'utf-32le', code: EncodingCode.utf32le, unit: 4, bom: [0xff, 0xfe, 0, 0] },
  { name: 'utf-16be', code: EncodingCode.utf16be, unit: 2, bom: [0xfe, 0xff] },
  { name: 'utf-16le', code: EncodingCode.utf16le, unit: 2, bom: [0xff, 0xfe] },
  UTF8,
  KIM_TEXT,
  { name: 'latin1', code: EncodingCode.latin1, unit: 1, bom: [] },
  { name: 'ascii', code: EncodingCode.ascii, unit: 1, bom: [] },
];

const BY_NAME = /* @__PURE__ */ (() => new Map<unknown, Codec>(CODECS.map((codec) => [codec.name, codec])))();

export function checkEncoding(name: unknown): Codec {
  if (name === undefined || name === 'utf-8' || name === 'utf8') return UTF8;
  return name === 'kim' ? KIM_TEXT : (BY_NAME.get(name) ?? checkSpelling(name));
}

function checkSpelling(name: unknown): Codec {
  // Not `toLowerCase` on all of it, which would take the Kelvin sign for a K.
  const usual = typeof name === 'string' && name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const codec = usual && BY_NAME.get(usual.replace(/^utf(?=\d)/, 'utf-').replace(/^(latin-|iso-?8859-?)1$/, 'latin1'));
  if (codec) return codec;
  throw unknownName(
    'an encoding',
    name,
    CODECS.map((known) => known.name),
  );
}

/** Whether the value of an `encoding` key, as `fs` has it, asks for something other than our default, UTF-8. */
export function namesOtherEncoding(value: unknown): boolean {
  return typeof value === 'string' && !/^(utf-?8|buffer|)$/i.test(value);
}

/** Unknown options are ignored, except for an `encoding` that would leave the call using UTF-8 by mistake. */
export function checkTextOptions<T extends object>(encoding: unknown, given: T | undefined): Partial<T> {
  const options = checkOptions<T & { encoding?: unknown }>(given);
  if (encoding !== undefined || !namesOtherEncoding(options.encoding)) return options;
  const found = `\`encoding: ${describe(options.encoding)}\``;
  throw new CodecError('type', `${found} is not an option: pass the encoding as the argument before the options`);
}

export function checkInvalid(invalid: unknown): Invalid {
  if (invalid === undefined || invalid === 'throw') return Invalid.stop;
  if (invalid === 'replace') return Invalid.replace;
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
  return CODECS.find(
    (codec) => counts(codec) && codec.bom.length > 0 && codec.bom.every((byte, i) => bytes[i] === byte),
  );
}
