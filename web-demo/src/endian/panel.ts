import { bytes, type Order } from 'bytewright';
import { parseHex } from '../input/hex.js';
import { InputError } from '../input/input-error.js';
import { parseBetween } from '../input/numbers.js';
import { choice, Field, toggle } from '../ui/controls.js';
import { card, el, fill, hint, row } from '../ui/dom.js';
import { bytesLiteral, spacedHex } from '../ui/format.js';
import { legend } from '../ui/marks.js';
import { readings } from '../ui/readings.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { KINDS, type Kind } from './kinds.js';
import { ordersView } from './orders-view.js';

const KIND_LABELS = Object.fromEntries(Object.entries(KINDS).map(([name, { label }]) => [name, label]));

/** Hex of another length than the kind's is read as an integer. */
function readCall(kind: Kind, data: Uint8Array): string {
  const fitting = (kind.size ?? data.length) === data.length ? kind : KINDS.unsigned;
  return `${fitting.readCall(`new Reader(${bytesLiteral(data)}, { order: "big" })`, data.length)};`;
}

export function endianPanel(): HTMLElement[] {
  // The hex follows the value until it is edited.
  const state = new State('endian.', {
    value: '-118.625',
    kind: 'float32',
    width: '4',
    swapped: '',
    hex: '',
    from: 'value',
  });
  const value = new Field('Value', (typed) => state.set({ value: typed, from: 'value', hex: '' }));
  const width = new Field('Width in bytes', (typed) => state.set({ width: typed }), 'short');
  const hex = new Field('Hex', (typed) => state.set({ hex: typed, from: 'hex' }), 'lines');
  const [layout, table] = [el('div'), el('div')];
  const [snippet, readSnippet] = [new Snippet(), new Snippet('The call that reads')];

  function sizeOf(kind: Kind, isSwapped: boolean): number {
    const size = kind.size ?? parseBetween(state.get('width'), 1, 32);
    if (isSwapped && size > 1 && size % 2 === 1) throw new InputError('Swapped words need an even width.');
    return size;
  }

  /** Gives the big-endian bytes. */
  function showValue(kind: Kind, size: number, isSwapped: boolean): Uint8Array {
    const parsed = kind.parse(state.get('value'), size);
    const data = bytes.make(size);
    parsed.write(data, 'big');
    const orders: Order[] = isSwapped ? ['big', 'little', 'big-swapped', 'little-swapped'] : ['big', 'little'];
    const parts = legend(Object.fromEntries(kind.parts.map(({ tone, name }) => [tone, name])));
    fill(
      layout,
      ordersView(kind, parsed, size, orders),
      parts,
      hint('Stored value: ', el('code', {}, parsed.readBack(data))),
    );
    snippet.show([`const b = bytes.make(${size});`, ...orders.map((order) => `${parsed.call}, "${order}");`)]);
    return data;
  }

  state.watch(() => {
    const kind = KINDS[state.oneOf('kind', KINDS)];
    const isSwapped = state.get('swapped') !== '';
    value.show(state.get('value'));
    width.show(kind.size ? String(kind.size) : state.get('width'));
    width.input.disabled = kind.size !== undefined;
    fill(layout, hint('No bytes to show.'));
    snippet.show();
    const size = width.attempt(() => sizeOf(kind, isSwapped));
    const written = size === undefined ? undefined : value.attempt(() => showValue(kind, size, isSwapped));

    hex.show(state.get('from') === 'hex' ? state.get('hex') : spacedHex(written ?? bytes.of()));
    const data = hex.attempt(() => parseHex(hex.input.value));
    fill(table, data?.length ? readings(data, isSwapped, true) : hint('No bytes to read.'));
    readSnippet.show(data?.length ? [readCall(kind, data)] : []);
  });

  return [
    card(
      'One value, both ways round',
      hint('Point at a byte, or focus it, to find it in the other order.'),
      row(value.element, choice('Kind', state, 'kind', KIND_LABELS), width.element),
      toggle('Word-swapped orders, as in Modbus', state, 'swapped'),
      layout,
    ),
    snippet.element,
    card('From hex, every reading', row(hex.element), table),
    readSnippet.element,
  ];
}
