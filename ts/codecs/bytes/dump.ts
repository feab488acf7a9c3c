/** Hex dumps, as people paste them. */
import { checkString } from '../../core/check.js';
import { CodecError } from '../../core/error.js';
import { allocateBytes, type OwnBytes } from '../../core/memory.js';
import { badLine, type Line, readRow, splitLine } from './dump-line.js';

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

interface Entry {
  line: Line;
  bytes: number[];
  /** Whether a `*` follows, which repeats the line up to the next offset. */
  repeats: boolean;
}

function readEntries(text: string): Entry[] {
  const lines = Array.from(linesOf(text), (found) => ({ text: found[0].trimEnd(), at: found.index }));
  const entries: Entry[] = [];
  let unsure: Line | undefined;
  let isOrderShown = false;
  for (const [i, source] of lines.entries()) {
    const isLast = i === lines.length - 1;
    const previous = entries.at(-1);
    if (source.text === '*' && previous?.bytes.length && !previous.repeats && !isLast) {
      previous.repeats = true;
      continue;
    }
    const line = splitLine(source.text, source.at);
    // A lone word would be plain hex, unless it is the zero that od prints for an empty file.
    if (!line || (i === 0 && line.groups.length === 0 && !(isLast && /^0{6,7}$/.test(line.text)))) {
      throw badLine(
        source,
        source.text === '*' ? 'a line before and after a repeat' : 'an offset and bytes (fromHex reads plain hex)',
      );
    }
    const row = readRow(line, !isLast);
    isOrderShown ||= row.isOrderShown === true;
    if (row.isOrderShown === false && line.groups[0].digits.length > 4) unsure ??= line;
    entries.push({ line, bytes: row.bytes, repeats: false });
  }
  if (unsure && !isOrderShown)
    throw badLine(unsure, "xxd's usual groups, since these could be from xxd -e", unsure.start);
  return entries;
}

/** Where each entry starts and, last, where the dump ends; or why the offsets do not add up in this radix. */
function place(entries: Entry[], radix: number): number[] | CodecError {
  const offsets = entries.map(({ line }) => Number.parseInt(line.offset, radix));
  for (let i = 1; i < entries.length; i++) {
    const { bytes, repeats, line } = entries[i - 1];
    const distance = offsets[i] - offsets[i - 1];
    if (repeats ? distance > bytes.length && distance % bytes.length === 0 : distance === bytes.length) continue;
    const due = (offsets[i - 1] + bytes.length).toString(radix).padStart(line.offset.length, '0');
    return badLine(entries[i].line, repeats ? `an offset some whole lines past ${due}` : `the offset ${due}`);
  }
  const end = offsets[offsets.length - 1] + entries[entries.length - 1].bytes.length;
  return [...offsets, end].map((offset) => offset - offsets[0]);
}

/** Offsets are hex, but od's seven digits may also be octal, its default, or decimal. */
function placeInAnyRadix(entries: Entry[]): number[] {
  const { line } = entries[0];
  const digits = line.offset.length === 7 ? entries.map((entry) => entry.line.offset).join('') : 'hex';
  const radixes = /[^0-9]/.test(digits) ? [16] : /[89]/.test(digits) ? [16, 10] : [16, 10, 8];
  const attempts = radixes.map((radix) => place(entries, radix));
  const [found, ...others] = attempts.filter((attempt): attempt is number[] => !(attempt instanceof CodecError));
  if (!found) throw attempts[0];
  if (others.every((other) => other.every((start, i) => start === found[i]))) return found;
  throw badLine(line, 'offsets that cannot be taken for octal, as from od -Ax or od -v');
}

/**
 * The bytes of a dump from `xxd`, `hexdump -C`, `od -Ax -tx1` or Wireshark, from its first line on. The offsets must
 * add up, so a lost line is `malformed`. A `*` repeats the line before it.
 */
export function fromDump(dump: string): Uint8Array<ArrayBuffer> {
  const entries = readEntries(checkString(dump));
  if (entries.length === 0) return allocateBytes(0);
  const starts = placeInAnyRadix(entries);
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
