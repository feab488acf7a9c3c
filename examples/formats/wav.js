import * as l from 'bytewright/layout';
import { ahead } from './common.js';

/** A program that writes to a pipe cannot go back for the sizes, and leaves them at this or more. RF64 does too. */
export const OPEN_SIZE = 0x7fff0000;

const EXTENSIBLE = 0xfffe;

/** The "fmt " chunk. A code of 1 is integers, and 3 is floats. */
export const Format = l.struct({
  code: l.uint16,
  channels: l.uint16,
  sampleRate: l.uint32,
  byteRate: l.uint32,
  frameSize: l.uint16,
  sampleBits: l.uint16,
  extension: l.optional(
    ({ code }) => code === EXTENSIBLE,
    l.struct({ size: l.uint16, validBits: l.uint16, speakers: l.uint32, code: l.uint16, guid: l.bytes(14) }),
  ),
  more: l.bytes(l.rest),
});

/** RF64's "ds64" chunk, which has the true sizes. */
export const Sizes = l.struct({ fileSize: l.uint64, dataSize: l.uint64, frames: l.uint64, table: l.bytes(l.rest) });

/**
 * A size, then `body`; or a size that was left open, then `openBody`.
 * @template T
 * @param {l.Layout<T>} body
 */
function sizedOrOpen(body, openBody = body) {
  const kind = ahead((r) => {
    const size = r.readUint32();
    return size === 0xffffffff || (size >= OPEN_SIZE && size > r.remaining) ? 'open' : 'sized';
  });
  return l.union(kind, { sized: l.sized(l.uint32, body), open: l.struct({ size: l.uint32, body: openBody }) });
}

/** The byte after a chunk of an odd size. It is `null` where a writer has left out the last. */
const Pad = l.custom({
  read: (r) => (r.position % 2 === 1 ? r.readByte() : 0),
  write: (w, pad) => pad !== null && w.length % 2 === 1 && w.writeUint8(pad),
});

/** @param {l.Length} openLength Of samples whose size is open. */
function chunks(openLength) {
  const known = { 'fmt ': l.sized(l.uint32, Format), data: sizedOrOpen(l.bytes(l.rest), l.bytes(openLength)) };
  return l.array(l.struct({ chunk: l.union(l.text(4, 'ascii'), known, l.bytes(l.uint32)), pad: Pad }), l.rest);
}

const Riff = sizedOrOpen(l.struct({ form: l.magic('WAVE'), chunks: chunks(l.rest) }));

const Rf64 = l.struct({
  size: l.uint32,
  form: l.magic('WAVEds64'),
  sizes: l.sized(l.uint32, Sizes),
  chunks: l.optional(
    ({ sizes }) => sizes.fileSize > 0n,
    chunks(({ sizes }) => sizes.dataSize),
  ),
  // Through a pipe, even the true sizes are left at 0.
  openChunks: l.optional(({ sizes }) => sizes.fileSize === 0n, chunks(l.rest)),
});

const KINDS = { RIFF: l.ordered('little', Riff), RIFX: l.ordered('big', Riff), RF64: l.ordered('little', Rf64) };

/** Tags that other programs have added come after. */
export const Wav = l.struct({ file: l.union(l.text(4, 'ascii'), KINDS), after: l.bytes(l.rest) });
