/** One line of a hex dump: an offset, groups of digits, and perhaps a column that shows the same bytes as text. */
import { badData, type CodecError, describe } from '../../core/error.js';

export interface Group {
  digits: string;
  /** The width of the blank before it. */
  gap: number;
  /** Where in the line it ends. */
  end: number;
}

export interface Line {
  text: string;
  /** Where in the dump it starts. */
  at: number;
  offset: string;
  hasColon: boolean;
  /** Where in the line the offset ends. */
  start: number;
  /** Every word after the offset that could be a group. The last few may be text. */
  groups: Group[];
}

/** `undefined` unless the line starts with an offset. */
export function splitLine(text: string, at: number): Line | undefined {
  const head = /^\s*(?:0x)?([\da-f]{4,16})(:?)(?=\s|$)/i.exec(text);
  if (!head) return undefined;
  const groups: Group[] = [];
  const word = /(\s+)((?:[\da-f]{2})+)(?=\s|$)/iy;
  word.lastIndex = head[0].length;
  for (let found = word.exec(text); found; found = word.exec(text)) {
    const [, blank, digits] = found;
    if (digits.length > groups[0]?.digits.length) break;
    groups.push({ digits, gap: blank.includes('\t') ? 3 : blank.length, end: word.lastIndex });
  }
  return { text, at, offset: head[1], hasColon: head[2] !== '', start: head[0].length, groups };
}

/** `od` pads its offsets to six or seven digits, and has no bars around its text. */
export function couldBeOd({ text, offset, hasColon }: Line): boolean {
  const isPaddedSo = offset.length > 7 ? !offset.startsWith('0') : offset.length >= 6;
  return isPaddedSo && !hasColon && !text.endsWith('|');
}

export function badLine({ text, at }: Pick<Line, 'text' | 'at'>, expected: string, from = 0): CodecError {
  const found = text.slice(from).trimStart();
  return badData('malformed', `Expected ${expected}, got ${describe(found)}`, at + text.length - found.length);
}

function bytesOf(groups: Group[], isReversed = false): number[] {
  return groups.flatMap(({ digits }) => {
    const bytes = (digits.match(/../g) as string[]).map((pair) => Number.parseInt(pair, 16));
    return isReversed ? bytes.reverse() : bytes;
  });
}

/** The column without its blanks, which editors trim, and both with and without the marks around it. */
function readingsOf(column: string): string[] {
  const bare = column.replace(/\s/g, '');
  return /^(\|.*\||>.*<)$/.test(bare) ? [bare, bare.slice(1, -1)] : [bare];
}

/** Whether `column` is the text that a tool prints for `bytes`. */
export function shows(column: string, bytes: number[]): boolean {
  const visible = bytes.filter((byte) => byte !== 0x20);
  const isShown = (byte: number, character: string) =>
    byte > 0x20 && byte < 0x7f ? character.charCodeAt(0) === byte : !/[\da-z]/i.test(character);
  return readingsOf(column).some(
    (text) => text.length === visible.length && visible.every((byte, i) => isShown(byte, text[i])),
  );
}

/**
 * The numbers of groups, largest first, after which the rest of the line has the right length to be their text. Each
 * group given to the text lengthens it, so there are at most two: with and without marks around the text.
 */
function possibleGroupCounts({ text, groups, start }: Line): number[] {
  const visibleIn = (some: Group[]) => bytesOf(some).filter((byte) => byte !== 0x20).length;
  const counts: number[] = [];
  let excess = text.slice(groups.at(-1)?.end ?? start).replace(/\s/g, '').length - visibleIn(groups);
  for (let count = groups.length; count > 0 && excess <= 2; count--) {
    if (excess === 0 || excess === 2) counts.push(count);
    excess += groups[count - 1].digits.length + visibleIn([groups[count - 1]]);
  }
  return counts;
}

export interface Row {
  bytes: number[];
  /** Whether the text shows that the groups are not little-endian words, where that would make a difference. */
  isOrderShown: boolean | undefined;
  /** Whether the groups are laid out as `xxd -e` does it and plain `xxd` does not. */
  couldBeWords: boolean;
}

/** Tells the groups from the text, which can look like more of them. `isChecked` says that an offset follows. */
export function readRow(line: Line, isChecked: boolean): Row {
  const { text, groups } = line;
  const end = groups.at(-1)?.end ?? line.start;
  if (!line.hasColon && groups[0]?.digits.length > 2) {
    throw badLine(line, 'single bytes, as from hexdump -C or od -tx1, since words may be swapped', line.start);
  }
  for (const count of possibleGroupCounts(line)) {
    const column = text.slice(groups[count - 1].end);
    const [bytes, reversed] = [false, true].map((isReversed) => bytesOf(groups.slice(0, count), isReversed));
    if (shows(column, bytes)) {
      if (count === groups.length || groups[count].gap > 1) return rowOf(line, count, !shows(column, reversed));
      if (!isChecked) throw badLine(line, 'two blanks before what could be the text column', groups[count - 1].end);
    } else if (shows(column, reversed)) {
      throw badLine(line, 'bytes in the order of the file, not the words of xxd -e', line.start);
    }
  }

  const bytes = bytesOf(groups);
  const column = text.slice(end);
  // Whoever edits the digits seldom edits the text, so a column of the right length is let through.
  const isStale =
    bytes.length > 0 &&
    /^\s\s/.test(column) &&
    [0, 2].includes(column.trim().length - bytes.length) &&
    !/\s/.test(column.trim());
  const stray = groups.find(({ gap }, i) => i > 0 && gap > 2);
  if (stray || (column.trim() !== '' && !isStale)) {
    throw badLine(line, 'hex digits, or the text of the bytes before', stray ? stray.end - stray.digits.length : end);
  }
  return rowOf(line, groups.length, false);
}

/** `xxd -e` has long words, and pads a last, short one on its left: to a whole word, or past any indent. */
function looksLikeWords(groups: Group[]): boolean {
  if (groups.length === 0) return false;
  const [first, last] = [groups[0], groups[groups.length - 1]];
  const isPadded = first.gap > 8 || (last.gap > 1 && [4, 8, 16].includes(last.gap - 1 + last.digits.length));
  return first.digits.length > 4 || isPadded;
}

/** The row of the first `count` groups. */
function rowOf(line: Line, count: number, isOrderShown: boolean): Row {
  const groups = line.groups.slice(0, count);
  const [bytes, reversed] = [bytesOf(groups), bytesOf(groups, true)];
  return {
    bytes,
    isOrderShown: bytes.every((byte, i) => byte === reversed[i]) ? undefined : isOrderShown,
    couldBeWords: line.hasColon && looksLikeWords(groups),
  };
}
