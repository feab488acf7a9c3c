import { BitBlob } from 'bytewright';
import { button, el, hint } from '../ui/dom.js';
import { binary, count, spacedHex } from '../ui/format.js';
import { type Entry, type Step, toStep } from './steps.js';

const MOST_BITS_SHOWN = 256;

export interface Placed extends Step {
  from: number;
  to: number;
  isPadding: boolean;
}

export interface Built {
  blob: BitBlob;
  steps: Placed[];
}

export function build(entries: Entry[]): Built {
  const blob = new BitBlob();
  const steps = entries.map((entry) => {
    const [step, from] = [toStep(entry), blob.length];
    step.write(blob);
    return { ...step, from, to: blob.length, isPadding: entry[0] === 'pad' };
  });
  return { blob, steps };
}

/** Each step's bits, with a gap at every byte boundary. Without `onRemove` it cannot be edited. */
export function strip({ blob, steps }: Built, onRemove?: (index: number) => void): HTMLElement[] {
  const data = blob.toBytes();
  const drawStep = ({ label, from, to, isPadding }: Placed, index: number) => {
    const bits = Array.from({ length: Math.min(to - from, MOST_BITS_SHOWN) }, (_, i) => {
      const at = from + i;
      return el(
        'span',
        { class: `bit ${isPadding ? 'frame' : 'data'}${at % 8 === 0 && i > 0 ? ' new-byte' : ''}` },
        binary(data[at >> 3])[at % 8],
      );
    });
    const remove = onRemove && button('×', () => onRemove(index), 'remove');
    remove?.setAttribute('aria-label', `Remove ${label}`);
    const place = el('small', {}, `${count(to - from, 'bit')} at ${from}`);
    const shown = el('div', { class: 'bits wrapping' }, ...bits, to - from > MOST_BITS_SHOWN && '…');
    return el('figure', { class: 'item' }, el('figcaption', {}, el('bdi', {}, label), remove), shown, place);
  };
  const summary = `${blob.isStone ? 'Stone' : 'Antestone'}, ${count(blob.length, 'bit')}${blob.length > 0 ? ': ' : '.'}`;
  return [el('div', { class: 'items' }, ...steps.map(drawStep)), hint(summary, el('code', {}, spacedHex(data)))];
}
