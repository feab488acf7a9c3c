/** Every reading of the bytes at one place. */
import { ber, CodecError, Dec64, kim, leb128, type Order, Reader, sleb128, zigzag } from 'bytewright';
import { el, table } from './dom.js';
import { count, shorten, showCharacter, showNumber } from './format.js';

type Read = (reader: Reader) => string;

const integers = (size: number): [string, number, Read][] => [
  [`uint${8 * size}`, size, (reader) => String(reader.readBigUint(size))],
  [`int${8 * size}`, size, (reader) => String(reader.readBigInt(size))],
];

const SIZES = [1, 2, 3, 4, 8];
const FIXED: [string, number, Read][] = [
  ...SIZES.flatMap(integers),
  ['float16', 2, (reader) => showNumber(reader.readFloat16())],
  ['float32', 4, (reader) => showNumber(reader.readFloat32())],
  ['float64', 8, (reader) => showNumber(reader.readFloat64())],
  ['DEC64', 8, (reader) => Dec64.fromBits(reader.readBigUint64()).toString()],
];

/** With `isWhole`, the bytes are also read as one integer, however many they are. */
export function readings(data: Uint8Array, isSwapped: boolean, isWhole: boolean): HTMLElement {
  const reading = (read: Read, order: Order = 'big') => {
    try {
      return read(new Reader(data, { order }));
    } catch (error) {
      if (!(error instanceof CodecError)) throw error;
      return `(${error.code === 'range' ? 'odd size' : error.code})`;
    }
  };
  const withLength = (read: Read) => reading((reader) => `${read(reader)} (${count(reader.position, 'byte')})`);
  const character = (encoding: Parameters<Reader['readChar']>[0]) =>
    withLength((reader) => showCharacter(reader.readChar(encoding) ?? '\0'));

  const orders: Order[] = isSwapped ? ['big-swapped', 'little-swapped'] : ['big', 'little'];
  const whole = isWhole && data.length <= 64 && !SIZES.includes(data.length) ? integers(data.length) : [];
  const fixed = [...whole, ...FIXED].filter(([, size]) => size <= data.length);
  const ordered = table(
    ['Type', ...orders],
    [
      ...fixed.map(([name, , read]) => [name, ...orders.map((order) => reading(read, order))]),
      ...(isSwapped
        ? []
        : [
            ['UTF-16', character('utf-16be'), character('utf-16le')],
            ['UTF-32', character('utf-32be'), character('utf-32le')],
          ]),
    ],
  );
  const unordered = table(
    ['Format', 'Value'],
    [
      ...[kim, ber, leb128, sleb128, zigzag].map((format) => [
        format.name,
        withLength((reader) => shorten(String(reader.readBigVarint(format)))),
      ]),
      ['UTF-8', character('utf-8')],
      ['Kim text', character('kim')],
    ],
  );
  return el('div', { class: 'readings' }, ordered, unordered);
}
