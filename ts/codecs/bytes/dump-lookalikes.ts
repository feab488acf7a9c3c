/** Dumps whose digits pass for hex bytes, and are something else. */
import { badLine, couldBeOd, type Line, shows } from './dump-line.js';

/** `od` pads a decimal to its column, and never with zeros. `ff` is its name for a form feed. */
function checkNotDecimal(lines: Line[]): void {
  const [first] = lines;
  if (first.hasColon || first.groups.length === 0) return;
  // Under -An, the first of some wide numbers passes for an offset.
  const couldBeNumber = !first.offset.startsWith('0') && first.groups[0].gap > 3;
  if (!couldBeOd(first) && !couldBeNumber) return;
  const cells = lines.flatMap(({ groups }) => groups);
  if (cells.some(({ gap }) => gap < 2)) return;
  if (cells.every(({ digits }) => /^[1-9]\d$/.test(digits))) {
    throw badLine(first, 'hex bytes one blank apart, since these could be the decimals of od -tu1', first.start);
  }
  if (cells.every(({ digits }) => digits === 'ff')) {
    throw badLine(first, 'hex bytes one blank apart, since these could be the names of od -a', first.start);
  }
}

/** Eight bits pass for four bytes. The text tells them apart, and so does a second offset. */
function checkNotBits(lines: Line[]): void {
  const [first] = lines;
  const bits = first.hasColon && /^(?:\s(?:[01]{8})+(?=\s|$))+/.exec(first.text.slice(first.start))?.[0];
  if (!bits) return;
  const column = first.text.slice(first.start + bits.length);
  const bytes = Array.from(bits.matchAll(/[01]{8}/g), ([byte]) => Number.parseInt(byte, 2));
  if (shows(column, bytes) || (column === '' && lines.length === 1)) {
    throw badLine(first, 'hex digits, not what could be the bits of xxd -b', first.start);
  }
}

/** Refuses a dump that could be in decimal or binary. It has at least one line. */
export function checkDigitsAreHex(lines: Line[]): void {
  checkNotDecimal(lines);
  checkNotBits(lines);
}
