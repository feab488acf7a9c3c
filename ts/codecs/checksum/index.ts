import { runToState } from '../../bridge/run.js';
import { badValue } from '../../core/error.js';
import { asBytes } from '../../core/memory.js';
import type { Bytes, CrcModel, Integer } from '../../core/types.js';
import { checkModel, checkPrevious } from './arguments.js';
import { Crc, SHORT_FRAME } from './crc.js';
import { ADLER_MODULUS, shortAdler32, shortInternet, shortSum, shortXor } from './short.js';

const ALL_ONES = 0xffffffff;

function usualCrc(poly: number): Crc {
  return new Crc({ width: 32, poly, init: ALL_ONES, refin: true, refout: true, xorout: ALL_ONES });
}

const CRC_32 = /* @__PURE__ */ usualCrc(0x04c11db7);
const CRC_32C = /* @__PURE__ */ usualCrc(0x1edc6f41);

/** The CRC-32 of PNG, ZIP and gzip. `previous` is the result for the bytes before these. */
export function crc32(b: Bytes, previous?: Integer): number {
  return CRC_32.of(b, previous);
}

/** Castagnoli's CRC-32C. `previous` is the result for the bytes before these. */
export function crc32c(b: Bytes, previous?: Integer): number {
  return CRC_32C.of(b, previous);
}

/** Makes a function like `crc32` for any CRC of 1 to 32 bits. */
export function crc(model: CrcModel<Integer>): (b: Bytes, previous?: Integer) => number {
  const made = new Crc(checkModel(model));
  return (b, previous) => made.of(b, previous);
}

/** The Adler-32 of zlib. `previous` is the result for the bytes before these. */
export function adler32(b: Bytes, previous: Integer = 1): number {
  const [bytes, state] = [asBytes(b), checkPrevious(previous, ALL_ONES)];
  if (state >>> 16 >= ADLER_MODULUS || (state & 0xffff) >= ADLER_MODULUS)
    throw badValue('range', `\`previous\` to be an Adler-32, whose halves are below ${ADLER_MODULUS}`, previous);
  if (bytes.length <= SHORT_FRAME) return shortAdler32(state, bytes);
  return runToState((wasm, before, length) => wasm.updateAdler32(before, length), bytes, state);
}

/**
 * The checksum of IP, TCP and UDP (RFC 1071), as their big-endian field holds it. `previous` is the result for the
 * bytes before these, whose number must be even.
 */
export function internet(b: Bytes, previous: Integer = 0xffff): number {
  const [bytes, state] = [asBytes(b), 0xffff - checkPrevious(previous, 0xffff)];
  if (bytes.length <= SHORT_FRAME) return 0xffff - shortInternet(state, bytes);
  return 0xffff - runToState((wasm, before, length) => wasm.updateInternet(before, length), bytes, state);
}

/** The sum of the bytes and `previous`, modulo 2^32. */
export function sum(b: Bytes, previous: Integer = 0): number {
  const [bytes, state] = [asBytes(b), checkPrevious(previous, ALL_ONES)];
  if (bytes.length <= SHORT_FRAME) return shortSum(state, bytes);
  return runToState((wasm, before, length) => wasm.updateSum(before, length), bytes, state);
}

/** The XOR of the bytes and `previous`. */
export function xor(b: Bytes, previous: Integer = 0): number {
  const [bytes, state] = [asBytes(b), checkPrevious(previous, 0xff)];
  if (bytes.length <= SHORT_FRAME) return shortXor(state, bytes);
  return runToState((wasm, before, length) => wasm.updateXor(before, length), bytes, state);
}
