import type { Span } from './protocol.js';

const MOST_SPANS = 10_000;

/** Where `after` differs from `before`. Bytes at the end that have only moved do not count; a cut shows as an empty span. */
export function changedSpans(before: Uint8Array, after: Uint8Array): Span[] {
  const growth = after.length - before.length;
  let end = after.length;
  while (end > Math.max(growth, 0) && after[end - 1] === before[end - 1 - growth]) end--;
  const spans: Span[] = [];
  for (let at = 0; at < end; at++) {
    if (at < end - growth && after[at] === before[at]) continue;
    const last = spans.at(-1);
    if (last && (last.end === at || spans.length === MOST_SPANS)) last.end = at + 1;
    else spans.push({ start: at, end: at + 1 });
  }
  return growth < 0 ? [...spans, { start: end, end }] : spans;
}
