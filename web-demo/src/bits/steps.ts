/** The things that can be appended to a blob. */
import type { BitBlob, BitCursor } from 'bytewright';
import { parseBetween, parseBit, parseDecimal, parseInteger } from '../input/numbers.js';
import { integerLiteral, shorten, stringLiteral } from '../ui/format.js';

export const KINDS = {
  bit: 'Bit',
  unsigned: 'Unsigned field',
  signed: 'Signed field',
  kim: 'Kim',
  text: 'Text',
  dec64: 'DEC64',
  pad: 'Padding',
};
export const EXAMPLES: Record<Kind, string> = {
  bit: '1',
  unsigned: '42',
  signed: '-5',
  kim: '1000',
  text: 'hé',
  dec64: '1.25',
  pad: '8',
};

export type Kind = keyof typeof KINDS;

/** As it was typed, and as the URL keeps it. */
export type Entry = [kind: Kind, typed: string, width: number];

export interface Step {
  label: string;
  write(blob: BitBlob): unknown;
  writeCall: string;
  /** Reads the step's `length` bits back. */
  read(cursor: BitCursor, length: number): unknown;
  readCall(length: number): string;
}

export function hasWidth(kind: Kind): boolean {
  return kind === 'unsigned' || kind === 'signed';
}

function step(label: string, write: Step['write'], writeCall: string, read: Step['read'], readCall: string): Step {
  return { label, write, writeCall, read, readCall: () => readCall };
}

function padStep(size: number): Step {
  const read = (cursor: BitCursor, length: number) => {
    const { position } = cursor;
    cursor.skip(length);
    return `bits ${position} to ${position + length - 1}`;
  };
  return {
    label: `pad to ${size}`,
    write: (blob) => blob.writePad(size),
    writeCall: `writePad(${size})`,
    read,
    readCall: (length) => `skip(${length})`,
  };
}

export function toStep([kind, typed, width]: Entry): Step {
  if (kind === 'pad') return padStep(parseBetween(typed, 1, 4096));
  if (kind === 'bit') {
    const bit = parseBit(typed);
    return step(
      'bit',
      (blob) => blob.writeBit(bit),
      `writeBit(${bit})`,
      (cursor) => cursor.readLogical(),
      'readLogical()',
    );
  }
  if (kind === 'text') {
    const literal = stringLiteral(typed);
    return step(
      `text ${shorten(literal, 24)}`,
      (blob) => blob.writeText(typed),
      `writeText(${literal})`,
      (cursor) => stringLiteral(cursor.readText()),
      'readText()',
    );
  }
  if (kind === 'dec64') {
    const decimal = parseDecimal(typed);
    return step(
      `DEC64 ${shorten(decimal, 24)}`,
      (blob) => blob.writeDec64(decimal),
      `writeDec64("${decimal}")`,
      (cursor) => cursor.readDec64(),
      'readDec64()',
    );
  }
  const integer = parseInteger(typed);
  const literal = integerLiteral(integer);
  if (kind === 'kim')
    return step(
      `Kim ${integer}`,
      (blob) => blob.writeKim(integer),
      `writeKim(${literal})`,
      (cursor) => cursor.readBigKim(),
      'readBigKim()',
    );
  const options = { signed: kind === 'signed' };
  const rest = `${width}, { signed: ${options.signed} }`;
  return step(
    `field ${integer}`,
    (blob) => blob.writeFit(integer, width, options),
    `writeFit(${literal}, ${rest})`,
    (cursor) => cursor.readBigFit(width, options),
    `readBigFit(${rest})`,
  );
}

/** Throws for anything that this page did not write. */
export function parseEntries(json: string): Entry[] {
  const isEntry = (entry: unknown) =>
    Array.isArray(entry) &&
    Object.hasOwn(KINDS, entry[0]) &&
    typeof entry[1] === 'string' &&
    Number.isInteger(entry[2]);
  const entries: unknown = JSON.parse(json);
  if (!Array.isArray(entries) || !entries.every(isEntry)) throw new SyntaxError('Not a list of entries');
  return entries;
}
