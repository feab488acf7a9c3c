/** `inspect`, with the way to each fault marked. A wrong checksum is a fault, but does not end the reading. */
import * as l from 'bytewright/layout';

/**
 * @import { CodecError } from 'bytewright'
 * @typedef {Omit<l.Part, 'parts'> & { parts?: Marked[], isFaulty?: boolean }} Marked
 */

/** More would fill the memory of a browser's tab. */
const MOST_PARTS = 3_000_000;

/** The bytes that an error is about. */
export function badBytes(/** @type {CodecError} */ { code, offset = 0, bytes: shown }, /** @type {number} */ size) {
  return { start: offset, end: code === 'truncated' ? size : Math.min(size, offset + (shown?.length ?? 1)) };
}

/**
 * Follows the error's path, and adds the parts that it never finished.
 * @param {Marked} root
 * @param {CodecError} error
 */
function markDamage(root, error) {
  const bad = badBytes(error, root.end);
  const path = [root];
  for (const name of error.path?.match(/[^.[\]]+/g) ?? []) {
    const outer = path[path.length - 1];
    outer.parts ??= [];
    if (outer.parts.at(-1)?.name !== name) outer.parts.push({ name, ...bad, value: undefined });
    path.push(outer.parts[outer.parts.length - 1]);
  }
  for (const part of path) Object.assign(part, { end: Math.max(part.end, bad.end), isFaulty: true });
}

/**
 * @param {Marked} part
 * @param {Marked[]} wrong Each wrong checksum is added to it.
 */
function markChecksums(part, wrong) {
  const before = wrong.length;
  if (part.error) wrong.push(part);
  for (const inner of part.parts ?? []) markChecksums(inner, wrong);
  if (wrong.length > before) part.isFaulty = true;
  return wrong;
}

/**
 * @param {l.Layout<unknown>} layout
 * @param {Uint8Array} b
 */
export function inspectMarked(layout, b) {
  const { parts, error } = l.inspect(layout, b, { verify: false, maxParts: MOST_PARTS });
  /** @type {Marked} */
  const whole = { name: '', start: 0, end: b.length, value: undefined, parts };
  if (error) markDamage(whole, error);
  return { whole, error, wrong: markChecksums(whole, []) };
}
