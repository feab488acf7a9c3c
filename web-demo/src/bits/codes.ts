/** The card that writes numbers in the codes of a bit stream. */
import { BitWriter } from 'bytewright';
import { InputError } from '../input/input-error.js';
import { parseBetween, parseList } from '../input/numbers.js';
import { choice, Field } from '../ui/controls.js';
import { card, el, fill, hint, row } from '../ui/dom.js';
import { binary, count, hexByte, integerLiteral } from '../ui/format.js';
import { legend } from '../ui/marks.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';

interface Code {
  label: string;
  /** The largest width or k, for a code that has one. */
  most?: number;
  write(bits: BitWriter, value: bigint, size: number): unknown;
  call(value: string, size: number): string;
  /** How many of its `length` bits are the zeros and the 1 that say how long it is. */
  prefix(length: number, size: number): number;
}

const optionsOf = (signed: boolean): string => (signed ? ', { signed: true }' : '');

const field = (label: string, signed: boolean): Code => ({
  label,
  most: 64,
  write: (bits, value, width) => bits.writeBits(value, width, { signed }),
  call: (value, width) => `writeBits(${value}, ${width}${optionsOf(signed)})`,
  prefix: () => 0,
});

const expGolomb = (label: string, signed: boolean): Code => ({
  label,
  write: (bits, value) => bits.writeExpGolomb(value, { signed }),
  call: (value) => `writeExpGolomb(${value}${optionsOf(signed)})`,
  prefix: (length) => (length + 1) / 2,
});

const LONGEST_RICE = 256;

const rice: Code = {
  label: 'Rice',
  most: 30,
  write(bits, value, k) {
    if (Math.abs(Number(value)) / 2 ** k > LONGEST_RICE / 2)
      throw new InputError(`${value} is too long to draw; raise k.`);
    return bits.writeRice([value], k);
  },
  call: (value, k) => `writeRice([${value}], ${k})`,
  prefix: (length, k) => length - k,
};

const CODES = {
  unsigned: field('Unsigned fields', false),
  signed: field('Signed fields', true),
  ue: expGolomb('Exp-Golomb', false),
  se: expGolomb('Signed Exp-Golomb', true),
  rice,
};
const LABELS = Object.fromEntries(Object.entries(CODES).map(([name, { label }]) => [name, label]));
const FIRSTS = { high: 'High, as in FLAC', low: 'Low, as in DEFLATE' };
const MOST_NUMBERS = 64;

/** Each number's bits in the order of the stream, then the bytes that they make. */
function draw(code: Code, values: bigint[], size: number, first: keyof typeof FIRSTS): HTMLElement[] {
  if (values.length > MOST_NUMBERS) throw new InputError(`Type at most ${MOST_NUMBERS} numbers.`);
  const writer = new BitWriter({ first });
  const tones: string[] = [];
  const spans = values.map((value) => {
    const from = writer.length;
    code.write(writer, value, size);
    const length = writer.length - from;
    for (let i = 0; i < length; i++) tones.push(i < code.prefix(length, size) ? 'frame' : 'data');
    return { value, from, length };
  });
  const data = writer.toBytes();
  const column = (at: number) => (first === 'low' ? 7 - (at % 8) : at % 8);
  const bitsAt = (length: number, positionOf: (i: number) => number) => {
    const bit = (at: number) => el('span', { class: `bit ${tones[at] ?? ''}` }, binary(data[at >> 3])[column(at)]);
    return el('div', { class: 'bits wrapping' }, ...Array.from({ length }, (_, i) => bit(positionOf(i))));
  };
  const item = (caption: string, bits: HTMLElement) =>
    el('figure', { class: 'item' }, el('figcaption', {}, caption), bits);
  return [
    el(
      'div',
      { class: 'items' },
      ...spans.map(({ value, from, length }) =>
        item(
          String(value),
          bitsAt(length, (i) => from + i),
        ),
      ),
    ),
    hint(`${count(writer.length, 'bit')}, which fill each byte from the ${first === 'low' ? 'right' : 'left'}:`),
    el(
      'div',
      { class: 'items' },
      ...Array.from(data, (byte, at) =>
        item(
          hexByte(byte),
          bitsAt(8, (i) => 8 * at + column(i)),
        ),
      ),
    ),
  ];
}

export function codesCards(): HTMLElement[] {
  const state = new State('codes.', { code: 'rice', first: 'high', size: '2', numbers: '3, -1, 0, 9' });
  const numbers = new Field('Numbers', (typed) => state.set({ numbers: typed }));
  const size = new Field('Width, or k', (typed) => state.set({ size: typed }), 'short');
  const [view, snippet] = [el('div'), new Snippet('The calls that write it')];

  state.watch(() => {
    const [code, first] = [CODES[state.oneOf('code', CODES)], state.oneOf('first', FIRSTS)];
    numbers.show(state.get('numbers'));
    size.show(state.get('size'));
    size.element.hidden = code.most === undefined;
    fill(view);
    snippet.show();
    const bits = size.attempt(() => (code.most === undefined ? 0 : parseBetween(state.get('size'), 0, code.most)));
    if (bits === undefined) return;
    numbers.attempt(() => {
      const values = parseList(state.get('numbers'));
      fill(view, ...draw(code, values, bits, first));
      const calls = values.map((value) => `bits.${code.call(integerLiteral(value), bits)};`);
      snippet.show([`const bits = new BitWriter({ first: "${first}" });`, ...calls, 'bits.toBytes();']);
    });
  });

  const controls = row(
    choice('Code', state, 'code', LABELS),
    size.element,
    choice('First bit', state, 'first', FIRSTS),
    numbers.element,
  );
  const meanings = legend({ frame: 'Zeros and a 1, which give the length or quotient', data: 'Data' });
  return [card('Codes of a bit stream', controls, view, meanings), snippet.element];
}
