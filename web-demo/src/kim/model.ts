/** What the Kim panel shows, worked out from either end. */
import { ber, kim, leb128, Reader, sleb128, text, type Varint, zigzag } from 'bytewright';
import { parseInteger, parseList } from '../input/numbers.js';
import { bytesLiteral, count, integerLiteral, shorten, showCharacter, stringLiteral } from '../ui/format.js';
import type { Bar } from '../ui/marks.js';

export const FORMATS = { kim, ber, leb128, sleb128, zigzag };

export type Mode = 'integer' | 'list' | 'text';

export interface Result {
  data: Uint8Array;
  value: string | bigint[];
  call: string;
}

export function encode(mode: Mode, format: Varint, typed: string): Result {
  if (mode === 'text')
    return { data: text.encode(typed, 'kim'), value: typed, call: `text.encode(${stringLiteral(typed)}, "kim");` };
  if (mode === 'integer') {
    const integer = parseInteger(typed);
    return {
      data: format.encode(integer),
      value: [integer],
      call: `${format.name}.encode(${integerLiteral(integer)});`,
    };
  }
  const value = parseList(typed);
  return {
    data: format.encodeArray(value),
    value,
    call: `${format.name}.encodeArray([${value.map(integerLiteral).join(', ')}]);`,
  };
}

export function decode(mode: Mode, format: Varint, data: Uint8Array): Result {
  const source = bytesLiteral(data);
  if (mode === 'text') return { data, value: text.decode(data, 'kim'), call: `text.decode(${source}, "kim");` };
  if (mode === 'integer')
    return { data, value: [format.decodeBig(data)], call: `${format.name}.decodeBig(${source});` };
  return { data, value: format.decodeArray(data, 'bigint'), call: `${format.name}.decodeArray(${source}, "bigint");` };
}

export interface Item {
  label: string;
  start: number;
  end: number;
}

/** The items that start within the first `most` bytes. From `faultAt` on, the bytes are one unread item. */
export function itemsOf(mode: Mode, format: Varint, data: Uint8Array, most: number, faultAt = data.length): Item[] {
  const reader = new Reader(data.subarray(0, faultAt));
  const items: Item[] = [];
  while (!reader.atEnd && reader.position < most) {
    const start = reader.position;
    const label =
      mode === 'text' ? showCharacter(reader.readChar('kim') as string) : shorten(String(reader.readBigVarint(format)));
    items.push({ label, start, end: reader.position });
  }
  if (faultAt < Math.min(most, data.length)) items.push({ label: 'not read', start: faultAt, end: data.length });
  return items;
}

const UNICODE = { 'UTF-8': 'utf-8', 'UTF-16': 'utf-16le', 'UTF-32': 'utf-32le' } as const;

/** Integers are compared with their decimal digits as text; a text with its code points as integers. */
export function sizesOf({ value }: Result, format: Varint): Bar[] {
  const isText = typeof value === 'string';
  const integers = isText ? Array.from(value, (character) => character.codePointAt(0) as number) : value;
  const hasNegative = integers.some((integer) => integer < 0);
  const bar = (label: string, amount: number | undefined, isOurs = false): Bar => {
    return { label, amount, isOurs, caption: amount === undefined ? 'no negatives' : count(amount, 'byte') };
  };
  const varints = Object.entries({
    Kim: kim,
    BER: ber,
    ...(isText ? {} : { LEB128: leb128, SLEB128: sleb128, Zigzag: zigzag }),
  });
  return [
    ...varints.map(([label, one]) =>
      bar(
        label,
        hasNegative && (one === ber || one === leb128) ? undefined : one.encodeArray(integers).length,
        one === format,
      ),
    ),
    ...Object.entries(UNICODE).map(([label, encoding]) =>
      bar(isText ? label : `${label} digits`, text.byteLength(isText ? value : value.join(' '), encoding)),
    ),
  ];
}
