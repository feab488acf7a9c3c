/** Writes that run a function: after a length prefix, or over bytes that were written before. */
import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkField, type Field } from '../../codecs/endian/integer.js';
import { putNarrow } from '../../codecs/endian/short.js';
import { scratch, scratchView } from '../../codecs/varint/few.js';
import { schemeOf } from '../../codecs/varint/index.js';
import type { Scheme } from '../../codecs/varint/scheme.js';
import { putShort } from '../../codecs/varint/short.js';
import { badOffset, checkOffset, unknownName } from '../../core/check.js';
import { badData, plural } from '../../core/error.js';
import { part } from '../../core/memory.js';
import type { Output } from '../output.js';
import { Draft } from './draft.js';

/** Runs the caller's function with its writer turned to `draft`. */
export type Fill = (draft: Draft) => void;

const PREFIX_SIZES: Record<string, number> = { uint8: 1, uint16: 2, uint24: 3, uint32: 4, uint64: 8 };

export function checkPrefix(prefix: unknown, order: OrderCode): Field | Scheme {
  if (typeof prefix === 'object' && prefix !== null) return schemeOf(prefix);
  if (typeof prefix === 'string' && Object.hasOwn(PREFIX_SIZES, prefix))
    return checkField(PREFIX_SIZES[prefix], false, order);
  throw unknownName('a varint format or a type of prefix', prefix, Object.keys(PREFIX_SIZES));
}

/** Puts the prefix in the scratch space, and gives its size. */
function encodePrefix(prefix: Field | Scheme, length: number, offset: number): number {
  if (!('size' in prefix)) return putShort(prefix, length, scratchView, 0);
  if (length >= 256 ** prefix.size) {
    throw badData(
      'range',
      `Expected a body whose length fits a prefix of ${plural(prefix.size, 'byte')}, got ${length} bytes`,
      offset,
    );
  }
  putNarrow(scratch, 0, length, prefix.size, prefix.order);
  return prefix.size;
}

/** With no prefix, this just makes the function's writes all or nothing. A varint is taken for one byte until it is known. */
export function writePrefixed(output: Output, prefix: Field | Scheme | undefined, fill: Fill): void {
  const { position } = output;
  const body = Draft.open(
    output,
    position + (prefix === undefined ? 0 : 'size' in prefix ? prefix.size : 1),
    output.limit,
  );
  try {
    fill(body);
    const size = prefix ? encodePrefix(prefix, body.held, position) : 0;
    if (size + body.held > 0) {
      // What the body patches could be reached when it asked, but from a pipe it could not after a flush.
      if (body.hasPatches) output.reserve(size + body.held);
      const at = output.claim(size + body.held);
      output.put(at, scratch, size);
      output.put(at + size, body.bytes, body.held);
    }
    body.acceptPatches();
  } finally {
    body.release();
  }
}

export function writeAt(output: Output, position: unknown, fill: Fill): void {
  output.checkUsable();
  const start = checkOffset(position, 0, output.length);
  if (!output.canPatch(start)) throw badOffset(position, 'a position that this file can go back to');
  const draft = Draft.open(output, start, output.length);
  try {
    fill(draft);
    draft.acceptPatches();
    output.patch(start, part(draft.bytes, 0, draft.held));
  } finally {
    draft.release();
  }
}
