import { bytes, endian, type Order } from 'bytewright';
import { el, rove } from '../ui/dom.js';
import { binary, hexByte } from '../ui/format.js';
import { type Kind, toneAt, type Value } from './kinds.js';

const TITLES: Partial<Record<Order, string>> = {
  big: 'Big-endian',
  little: 'Little-endian',
  'big-swapped': 'Big, words swapped',
  'little-swapped': 'Little, words swapped',
};

/** For each offset, how many bytes outrank the one there. The library says, by ordering the bytes 0, 1, 2 … */
function ranksOf(size: number, order: Order): Uint8Array {
  const ranks = bytes.from(Array(size).keys());
  endian.setUint(ranks, 0, endian.getBigUint(ranks, 0, size, 'big'), size, order);
  return ranks;
}

function drawOrder(kind: Kind, value: Value, size: number, order: Order): HTMLElement {
  const data = bytes.make(size);
  value.write(data, order);
  const cells = Array.from(ranksOf(size, order), (rank, at) => {
    const bits = Array.from(binary(data[at]), (digit, i) =>
      el('span', { class: `bit ${toneAt(kind, 8 * rank + i)}` }, digit),
    );
    const label = `Offset ${at}: ${hexByte(data[at])}, weight 256 to the ${size - 1 - rank}`;
    const attributes = { class: 'byte', role: 'img', 'aria-label': label, 'data-rank': rank };
    return el(
      'div',
      attributes,
      el('div', { class: 'bits' }, ...bits),
      el('code', {}, hexByte(data[at]), el('small', {}, ` at ${at}`)),
    );
  });
  const list = el('div', { class: 'cells' }, ...cells);
  rove(list, '.byte')();
  return el('figure', { class: 'item', 'data-order': order }, el('figcaption', {}, TITLES[order]), list);
}

/** The same value in each order. Pointing at a byte, or focusing it, highlights it in all of them. */
export function ordersView(kind: Kind, value: Value, size: number, orders: Order[]): HTMLElement {
  const view = el('div', { class: 'orders' }, ...orders.map((order) => drawOrder(kind, value, size, order)));
  const highlight = (target: EventTarget | null) => {
    const rank = (target as Element | null)?.closest<HTMLElement>('.byte')?.dataset.rank;
    for (const byte of view.querySelectorAll<HTMLElement>('.byte'))
      byte.classList.toggle('linked', byte.dataset.rank === rank);
  };
  for (const type of ['pointerover', 'focusin']) view.addEventListener(type, ({ target }) => highlight(target));
  view.addEventListener('pointerleave', () => highlight(document.activeElement));
  view.addEventListener('focusout', () => highlight(null));
  return view;
}
