/** Hex dumps, as people paste them. */
import { checkCount, checkKnownOptions, checkString } from '../../core/check.js';
import { badData, badValue, plural } from '../../core/error.js';
import { allocateBytes, type OwnBytes } from '../../core/memory.js';
import type { Integer } from '../../core/types.js';
import { badLine, type Line, readRow, splitLine } from './dump-line.js';
import { checkDigitsAreHex } from './dump-lookalikes.js';
import { type Entry, placeEntries, type Radix } from './dump-offsets.js';

const linesOf = (text: string) => text.matchAll(/\S[^\r\n]*/g);

/** More than two lines of any dump. */
const HEAD_LENGTH = 2048;

/** Whether the first word is surely an offset. Hex that is merely written in words of mixed sizes is no dump. */
export function startsLikeDump(text: string): boolean {
  if (!/^\s*(?:0x)?[\da-f]{4,16}:?\s/i.test(text)) return false;
  const [first, second] = Array.from(linesOf(text.trimStart().slice(0, HEAD_LENGTH)), ([line]) => line);
  const line = splitLine(first, 0);
  if (!line || line.groups.length === 0) return false;

  const { offset, groups } = line;
  const start = Number.parseInt(offset, 16);
  if (line.hasColon) return offset.length > 4 || start % 8 === 0;
  // od and hexdump count in seven digits, which plain hex cannot have.
  if (offset.length === 7) return true;
  if (groups[0].digits.length > 2) return false;
  const next = splitLine(second ?? '', 0)?.offset;
  if (second === '*' || (next?.length === offset.length && Number.parseInt(next, 16) === start + groups.length))
    return true;
  const isSetOff = groups[0].gap > 1 || offset.length === 6;
  return isSetOff && (start === 0 || (start % 16 === 0 && (groups.length >= 16 || groups[0].gap > 2)));
}

/** A lone word would be plain hex, unless it is the zero that od prints for an empty file. */
function isEmptyOd(text: string): boolean {
  // After one blank, it is the octal word of od -An.
  return /^0{6,7}$/.test(text.trim()) && !/^\ufeff?[ \u00a0]0{6}$/m.test(text);
}

/** The lines that have an offset, and those of them that a `*` follows. */
function splitLines(text: string): { lines: Line[]; repeated: Set<Line> } {
  const sources = Array.from(linesOf(text), (found) => ({ text: found[0].trimEnd(), at: found.index }));
  const lines: Line[] = [];
  const repeated = new Set<Line>();
  for (const [i, source] of sources.entries()) {
    const previous = lines.at(-1);
    if (source.text === '*') {
      if (!previous?.groups.length || repeated.has(previous) || i === sources.length - 1) {
        throw badLine(source, 'a line before and after a repeat');
      }
      repeated.add(previous);
      continue;
    }
    const line = splitLine(source.text, source.at);
    if (!line || (i === 0 && line.text.length === line.start && !isEmptyOd(text))) {
      throw badLine(source, 'an offset and bytes (fromHex reads plain hex)');
    }
    if (line.groups.length === 0 && line.text.length > line.start) {
      throw badLine(line, 'bytes of two hex digits, not octal, decimal or characters', line.start);
    }
    lines.push(line);
  }
  return { lines, repeated };
}

function readEntries(text: string): Entry[] {
  const { lines, repeated } = splitLines(text);
  if (lines.length > 0) checkDigitsAreHex(lines);
  const rows = lines.map((line, i) => readRow(line, i < lines.length - 1));
  const unsure = lines.find((_, i) => rows[i].isOrderShown === false);
  if (unsure && rows.some((row) => row.couldBeWords) && !rows.some((row) => row.isOrderShown)) {
    throw badLine(unsure, "xxd's usual groups, since these could be from xxd -e", unsure.start);
  }
  return lines.map((line, i) => ({ line, bytes: rows[i].bytes, repeats: repeated.has(line) }));
}

/** Options for `fromDump`. */
export interface DumpOptions {
  /** The most bytes that `*` lines may add in all; more is `limit`. The default is 64 MiB. */
  maxRepeated?: Integer | undefined;
  /** The radix of the offsets, for a dump that does not show it. */
  radix?: 8 | 10 | 16 | undefined;
}

function checkDumpOptions(options: DumpOptions | undefined): { maxRepeated: number; radix: Radix | undefined } {
  // `dumps.map(fromDump)` passes an index.
  const given = typeof options === 'number' ? undefined : options;
  const { maxRepeated = 64 * 2 ** 20, radix } = checkKnownOptions(given, ['maxRepeated', 'radix']);
  if (radix !== undefined && ![8, 10, 16].includes(radix)) {
    throw badValue(typeof radix === 'number' ? 'range' : 'type', '`radix` to be 8, 10 or 16', radix);
  }
  const isUnlimited = maxRepeated === Number.POSITIVE_INFINITY;
  return { maxRepeated: isUnlimited ? maxRepeated : checkCount(maxRepeated, '`maxRepeated`'), radix };
}

function checkRepeats(entries: Entry[], starts: number[], maxRepeated: number): void {
  let added = 0;
  for (const [i, { bytes }] of entries.entries()) {
    added += starts[i + 1] - starts[i] - bytes.length;
    if (added > maxRepeated) {
      const problem = `The * lines add more than maxRepeated, ${plural(maxRepeated, 'byte')}`;
      throw badData('limit', problem, entries[i + 1].line.at);
    }
  }
}

/**
 * The bytes of a dump from `xxd`, `hexdump -C`, `od -Ax -tx1` or Wireshark, from its first line on. The offsets must
 * add up, so a lost line is `malformed`, as is a dump that could mean other bytes. A `*` repeats the line before it.
 */
export function fromDump(dump: string, options?: DumpOptions): Uint8Array<ArrayBuffer>;
/** The same, as the callback of `map`. */
export function fromDump(dump: string): Uint8Array<ArrayBuffer>;
export function fromDump(dump: string, options?: DumpOptions): Uint8Array<ArrayBuffer> {
  const text = checkString(dump);
  const { maxRepeated, radix } = checkDumpOptions(options);
  const entries = readEntries(text);
  if (entries.length === 0) return allocateBytes(0);
  const starts = placeEntries(entries, radix);
  checkRepeats(entries, starts, maxRepeated);
  const result: OwnBytes = allocateBytes(starts[entries.length]);
  for (const [i, { bytes }] of entries.entries()) {
    const [start, end] = [starts[i], starts[i + 1]];
    result.set(bytes, start);
    for (let at = start + bytes.length; at < end; at += at - start) {
      result.copyWithin(at, start, start + Math.min(at - start, end - at));
    }
  }
  return result;
}
