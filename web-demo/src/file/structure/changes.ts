import type { Marked } from '../../../../examples/inspect/faults.js';
import type { Span } from './protocol.js';

/** More could not be told apart on the page. */
const MOST_SPANS = 10_000;
const NONE: Span = { start: 0, end: 0 };

export interface Version {
  bytes: Uint8Array;
  whole: Marked;
}

/** The bytes of a part that come before its fields, such as a length. */
function headOf({ start, end, parts }: Marked): Span {
  const first = parts?.find(({ isPeek }) => !isPeek);
  return { start, end: Math.min(end, (first?.pointer ?? first)?.start ?? end) };
}

/** Where `after` differs from `before`. They are compared field by field, so bytes that have only moved do not count. */
export function changesIn(before: Version, after: Version): { spans: Span[]; total: number } {
  const spans: Span[] = [];
  let total = 0;

  function mark(at: number): void {
    const last = spans.at(-1);
    total++;
    if (last?.end === at) last.end++;
    else if (spans.length < MOST_SPANS) spans.push({ start: at, end: at + 1 });
  }

  function compareBytes(old: Span, { start, end }: Span): void {
    const isResized = old.end - old.start !== end - start;
    let [from, to] = [old.end, end];
    while (isResized && from > old.start && to > start && before.bytes[from - 1] === after.bytes[to - 1])
      [from, to] = [from - 1, to - 1];
    for (let at = start, was = old.start; at < to; at++, was++)
      if (was >= from || after.bytes[at] !== before.bytes[was]) mark(at);
  }

  function compare(old: Marked | undefined, part: Marked): void {
    if (part.isPeek) return;
    if (part.pointer) compareBytes(old?.pointer ?? NONE, part.pointer);
    compareBytes(old ? headOf(old) : NONE, headOf(part));
    for (const [i, inner] of (part.parts ?? []).entries()) compare(old?.parts?.[i], inner);
  }

  compare(before.whole, after.whole);
  return { spans, total };
}
