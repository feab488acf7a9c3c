/** The cases in which docs/layout.md lets `encode` refuse what `decode` gave. Each is told from what was read. */
import { isDeepStrictEqual } from 'node:util';
import { outcome } from './outcome.js';

const flattened = (parts = []) => parts.flatMap((part) => (part.isPeek ? [] : [part, ...flattened(part.parts)]));

/** Whether a target shares bytes with something else that was read: a field, a pointer or another target. */
function hasOverlap(parts) {
  const ranges = parts
    .flatMap((part) => [...(part.parts ? [] : [part]), ...(part.pointer ? [part.pointer] : [])])
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
  return ranges.some(({ start }, i) => i > 0 && start < ranges[i - 1].end);
}

/** Whether the value can be changed to other bytes without becoming another value, and so has lost some of its own. */
function hasLostBytes(b, value, decode) {
  const isIgnored = (index) => [1, 2].some((bit) => isSameAfter(b.with(index, b[index] ^ bit)));
  const isSameAfter = (changed) => isDeepStrictEqual(outcome(() => decode(changed)).value, value);
  return b.some((_, index) => isIgnored(index));
}

export function isDocumentedException({ fault: [code], b, value, parts, decode, uses }) {
  const all = flattened(parts);
  const hasTarget = all.some((part, i) => part.pointer || (i > 0 && part.start < all[i - 1].start));
  // The target of a pointer inside a length or a flag is no part, so an overlap with it cannot be seen.
  const mayOverlap = hasOverlap(all) || uses.has('hidden pointer');
  return code === 'range' && (mayOverlap || ((hasTarget || uses.has('terminator')) && hasLostBytes(b, value, decode)));
}
