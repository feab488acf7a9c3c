import { kim, sleb128, type Varint, zigzag } from 'bytewright';
import { el, fill, hint, rove } from '../ui/dom.js';
import { count, hexByte } from '../ui/format.js';
import type { Tone } from '../ui/marks.js';
import type { Item } from './model.js';

export const MOST_SHOWN = 96;

const ROLES: Record<Tone, string> = { sign: 'sign', frame: 'continuation', data: 'data' };

function toneOf(format: Varint, data: Uint8Array, item: Item, at: number, bit: number): Tone {
  if (format === kim && at === item.start && data[at] === 0x80) return 'sign';
  if (format === zigzag && at === item.start && bit === 0) return 'sign';
  if (format === sleb128 && at === item.end - 1 && bit === 6) return 'sign';
  return bit === 7 ? 'frame' : 'data';
}

/** Bytes as bits that can be clicked, grouped by the item that they belong to. */
export class BitGrid {
  readonly element: HTMLElement = el('div', { class: 'items' });
  readonly #settle = rove(this.element, 'button', 8);
  readonly #onFlip: (data: Uint8Array) => void;

  constructor(onFlip: (data: Uint8Array) => void) {
    this.#onFlip = onFlip;
  }

  clear(): void {
    fill(this.element, hint('No bytes to show.'));
  }

  show(format: Varint, data: Uint8Array, items: Item[], faultAt?: number): void {
    const buttons = () => Array.from(this.element.querySelectorAll('button'));
    const focused = buttons().indexOf(document.activeElement as HTMLButtonElement);
    const drawItem = (item: Item) => {
      const length = Math.min(item.end, MOST_SHOWN) - item.start;
      const cells = Array.from({ length }, (_, i) => this.#drawByte(format, data, item, item.start + i, faultAt));
      return el('figure', { class: 'item' }, el('figcaption', {}, item.label), el('div', { class: 'cells' }, ...cells));
    };
    const hidden = data.length - MOST_SHOWN;
    fill(
      this.element,
      ...items.map(drawItem),
      hidden > 0 && hint(`And ${count(hidden, 'more byte')}, all in the hex above.`),
    );
    if (data.length === 0) this.clear();
    this.#settle();
    buttons()[focused]?.focus();
  }

  #drawByte(format: Varint, data: Uint8Array, item: Item, at: number, faultAt: number | undefined): HTMLElement {
    const bits = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => {
      const value = (data[at] >> bit) & 1;
      const tone = toneOf(format, data, item, at, bit);
      const label = `${value}: byte ${at}, bit ${bit}, ${ROLES[tone]}`;
      const element = el('button', { type: 'button', class: `bit ${tone}`, 'aria-label': label }, String(value));
      element.addEventListener('click', () =>
        this.#onFlip(data.map((byte, i) => (i === at ? byte ^ (1 << bit) : byte))),
      );
      return element;
    });
    const caption = at === faultAt ? `${hexByte(data[at])} ← error` : hexByte(data[at]);
    return el(
      'div',
      { class: at === faultAt ? 'byte fault' : 'byte' },
      el('div', { class: 'bits' }, ...bits),
      el('code', {}, caption),
    );
  }
}
