import { CodecError, kim, type Varint } from 'bytewright';
import { parseHex } from '../input/hex.js';
import { choice, Field } from '../ui/controls.js';
import { card, el, fill, hint, row } from '../ui/dom.js';
import { spacedHex } from '../ui/format.js';
import { bars, legend } from '../ui/marks.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { BitGrid, MOST_SHOWN } from './bit-grid.js';
import { decode, encode, FORMATS, itemsOf, type Mode, type Result, sizesOf } from './model.js';

const MODES = { integer: 'An integer', list: 'A list of integers', text: 'Text' };
const FORMAT_LABELS = { kim: 'Kim', ber: 'BER', leb128: 'LEB128', sleb128: 'Signed LEB128', zigzag: 'Zigzag' };

export function kimPanel(): HTMLElement[] {
  // Each mode keeps a value of its own. `from` says which end was edited last; the other follows it.
  const state = new State('kim.', {
    mode: 'integer',
    format: 'kim',
    integer: '-1,000,000',
    list: '7, 300, 1_000_000',
    text: 'Kïm 💩',
    hex: '',
    from: 'value',
  });
  const modeNow = () => state.oneOf('mode', MODES);
  const value = new Field('Value', (typed) => state.set({ [modeNow()]: typed, from: 'value', hex: '' }), 'lines');
  const hex = new Field('Hex', (typed) => state.set({ hex: typed, from: 'hex' }), 'lines');
  const grid = new BitGrid((data) => state.set({ hex: spacedHex(data), from: 'hex' }));
  const formatChoice = choice('Format', state, 'format', FORMAT_LABELS);
  const sizes = el('div');
  const snippet = new Snippet();

  function fromValue(mode: Mode, format: Varint): Result | undefined {
    value.show(state.get(mode));
    const result = value.attempt(() => encode(mode, format, state.get(mode)));
    hex.show(result ? spacedHex(result.data) : '');
    if (!result) grid.clear();
    return result;
  }

  function fromHex(mode: Mode, format: Varint): Result | undefined {
    hex.show(state.get('hex'));
    value.show('');
    const data = hex.attempt(() => parseHex(state.get('hex')));
    if (!data) return void grid.clear();
    try {
      const result = decode(mode, format, data);
      value.show(typeof result.value === 'string' ? result.value : result.value.join(', '));
      return result;
    } catch (error) {
      hex.fail(error);
      const faultAt = (error instanceof CodecError && error.offset) || 0;
      return void grid.show(format, data, itemsOf(mode, format, data, MOST_SHOWN, faultAt), faultAt);
    }
  }

  state.watch(() => {
    const mode = modeNow();
    const format = mode === 'text' ? kim : FORMATS[state.oneOf('format', FORMATS)];
    formatChoice.hidden = mode === 'text';
    const result = state.get('from') === 'hex' ? fromHex(mode, format) : fromValue(mode, format);
    if (result) grid.show(format, result.data, itemsOf(mode, format, result.data, MOST_SHOWN));
    fill(sizes, result ? bars(sizesOf(result, format)) : hint('No value to compare.'));
    snippet.show(result && [result.call]);
  });

  return [
    card(
      'Seven bits to a byte',
      hint('Type a value to encode it. Edit the hex, or click a bit, to decode.'),
      row(choice('Input', state, 'mode', MODES), formatChoice),
      row(value.element, hex.element),
      grid.element,
      legend({ sign: 'Sign', frame: 'Continuation: 1 if a byte follows', data: 'Data' }),
    ),
    el('div', { class: 'pair' }, card('Size', sizes), snippet.element),
  ];
}
