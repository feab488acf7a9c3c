/** Where the lines of a dump go. No dump says in which radix it counts, so each that its tool could use is tried. */
import { CodecError } from '../../core/error.js';
import { badLine, couldBeOd, type Line } from './dump-line.js';

export type Radix = 8 | 10 | 16;

export interface Entry {
  line: Line;
  bytes: number[];
  /** Whether a `*` follows, which repeats the line up to the next offset. */
  repeats: boolean;
}

const NUMERALS = {
  8: { name: 'octal', prefix: '0o', digits: /^[0-7]+$/ },
  10: { name: 'decimal', prefix: '', digits: /^\d+$/ },
  16: { name: 'hex', prefix: '0x', digits: /^[\da-f]+$/i },
};

/** Where each entry starts and, last, where the dump ends; or why the offsets do not add up in this radix. */
function place(entries: Entry[], radix: Radix): number[] | CodecError {
  const { name, prefix, digits } = NUMERALS[radix];
  const foreign = entries.find(({ line }) => !digits.test(line.offset));
  if (foreign) return badLine(foreign.line, `an offset in ${name}`);

  // An address of 64 bits is more than a number holds exactly.
  const offsets = entries.map(({ line }) => BigInt(prefix + line.offset));
  for (let i = 1; i < entries.length; i++) {
    const { bytes, repeats, line } = entries[i - 1];
    const [distance, length] = [offsets[i] - offsets[i - 1], BigInt(bytes.length)];
    if (repeats ? distance > length && distance % length === 0n : distance === length) continue;
    const due = (offsets[i - 1] + length).toString(radix).padStart(line.offset.length, '0');
    return badLine(entries[i].line, repeats ? `an offset some whole lines past ${due}` : `the offset ${due}`);
  }
  const starts = offsets.map((offset) => Number(offset - offsets[0]));
  return [...starts, starts[entries.length - 1] + entries[entries.length - 1].bytes.length];
}

/** The likeliest comes first. `od -Ax` alone has six digits, and `xxd -d` has eight or more. */
function radixesOf(first: Line): Radix[] {
  const { length } = first.offset;
  if (length < 7 || /^0x/i.test(first.text)) return [16];
  if (length === 7 || couldBeOd(first)) return [16, 10, 8];
  return first.hasColon ? [16, 10] : [16];
}

/** Where each entry starts and, last, where the dump ends. The radixes that add up have to agree on that. */
export function placeEntries(entries: Entry[], givenRadix: Radix | undefined): number[] {
  const { line } = entries[0];
  const attempts = (givenRadix ? [givenRadix] : radixesOf(line)).map((radix) => ({
    name: NUMERALS[radix].name,
    starts: place(entries, radix),
  }));
  const sound = attempts.flatMap(({ name, starts }) => (starts instanceof CodecError ? [] : [{ name, starts }]));
  if (sound.length === 0) throw attempts[0].starts;
  const { starts } = sound[0];
  if (sound.every((other) => other.starts.every((start, i) => start === starts[i]))) return starts;
  const names = sound.map(({ name }) => name).join(' or ');
  throw badLine(line, `the option \`radix\`, since the offsets around a * could be ${names}`);
}
