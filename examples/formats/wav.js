/**
 * WAV: RIFF, big-endian RIFX, and RF64.
 *
 * Writing fills in every size, also one that was wrong or that a pipe left open, and pads each odd chunk with a zero.
 */
import { endian } from 'bytewright';
import * as l from 'bytewright/layout';
import { lookAhead } from './common.js';

/** A program that writes to a pipe cannot go back for the sizes, and leaves them at this or more. RF64 does too. */
export const OPEN_SIZE = 0x7fff0000;

const EXTENSIBLE = 0xfffe;

const orderOf = (/** @type {string} */ kind) => (kind === 'RIFX' ? 'big' : 'little');

/** Some programs leave out the last. */
const Pad = l.optional(l.rest, l.align(2));

/** The "fmt " chunk, after its name. */
export const Format = l.struct({
  size: l.derived(l.uint32, ({ extension, more }) => (extension ? 40 : 16) + more.length),
  code: l.uint16,
  channels: l.uint16,
  sampleRate: l.uint32,
  byteRate: l.uint32,
  frameSize: l.uint16,
  sampleBits: l.uint16,
  extension: l.optional(
    ({ code }) => code === EXTENSIBLE,
    l.struct({ size: l.uint16, validBits: l.uint16, speakers: l.uint32, code: l.uint32, guid: l.bytes(12) }),
  ),
  more: l.bytes(({ size, extension }) => size - (extension ? 40 : 16)),
  pad: Pad,
});

/**
 * 1 for integers, and 3 for floats. In RIFX, sox turns only half of an extension's code round.
 * @param {l.Infer<typeof Format>} format
 */
export const codeOf = ({ code, extension }) => (extension ? extension.code >>> 16 || extension.code : code);

/** @type {l.FromEarlier<number | bigint>} */
function sampleBytes({ kind, size, dataSize, left }, { items }) {
  if (kind === 'RF64' && size === 0xffffffff && dataSize > 0) return dataSize;
  if (size < OPEN_SIZE || size <= left) return size;
  return left - (left % (items.find(({ tag }) => tag === 'fmt ')?.value.frameSize || 1));
}

const Samples = l.struct({
  size: l.derived(l.uint32, ({ samples }, { kind }) => (kind === 'RF64' ? 0xffffffff : samples.length)),
  left: lookAhead(l.bytes(l.rest), (b) => b.length),
  samples: l.bytes(sampleBytes),
  pad: Pad,
});

const Other = l.struct({ size: l.derived(l.uint32), data: l.bytes('size'), pad: Pad });
const Chunks = l.array(l.union(l.text(4, 'latin1'), { 'fmt ': Format, data: Samples }, Other), l.rest);

/**
 * Where the last chunk that starts within the stated size ends. That size is often a little short.
 * @param {Uint8Array} file
 */
function endOfChunks(file) {
  const sizeAt = (/** @type {number} */ at) => endian.getUint32(file, at + 4, file[3] === 0x58 ? 'big' : 'little');
  const stated = file.length < 8 ? 0 : 8 + (sizeAt(0) || OPEN_SIZE);
  let end = 12;
  while (end < stated && end + 8 <= file.length) end += 8 + sizeAt(end) + (sizeAt(end) % 2);
  return end < stated ? file.length : Math.min(end, file.length);
}

/**
 * A size is a checksum of a kind: a function of the bytes of some fields.
 * @param {l.Layout<number> | l.Layout<bigint>} integer
 */
const fileSize = (integer) => l.checksum(integer, (b) => b.length, { from: 'form', to: 'chunks', verify: false });

/** @template {l.Layout<unknown>} L */
const inRf64 = (/** @type {L} */ layout) => l.optional(({ kind }) => kind === 'RF64', l.ordered('little', layout));

/** @param {l.Earlier} wav */
const samplesOf = ({ chunks }) => chunks.find((/** @type {l.Earlier} */ { tag }) => tag === 'data')?.value.samples;

export const Wav = l.struct({
  end: lookAhead(l.bytes(l.rest), endOfChunks),
  kind: l.checked(l.text(4, 'latin1'), (kind) => /^(RIFF|RIFX|RF64)$/.test(kind)),
  size: l.choose(({ kind }) =>
    kind === 'RF64'
      ? l.derived(l.ordered('little', l.uint32), () => 0xffffffff)
      : l.ordered(orderOf(kind), fileSize(l.uint32)),
  ),
  form: l.magic('WAVE'),
  // The "ds64" chunk, which has the true sizes.
  ds64: inRf64(l.magic('ds64')),
  ds64Size: inRf64(l.derived(l.uint32, ({ table }) => 24 + table.length)),
  fileSize: inRf64(fileSize(l.uint64)),
  dataSize: inRf64(l.derived(l.uint64, (wav) => samplesOf(wav)?.length ?? 0)),
  frames: inRf64(l.uint64),
  table: inRf64(l.bytes(({ ds64Size }) => ds64Size - 24)),
  chunks: l.sized(
    ({ end, kind, ds64Size }) => end - (kind === 'RF64' ? 20 + ds64Size : 12),
    l.choose(({ kind }) => l.ordered(orderOf(kind), Chunks)),
  ),
  // Tags that other programs have added.
  after: l.bytes(l.rest),
});
