import { el } from './dom.js';

/** How a bit is drawn. Each differs in outline as well as colour. */
export type Tone = 'sign' | 'frame' | 'data';

export function legend(entries: Partial<Record<Tone, string>>): HTMLElement {
  const items = Object.entries(entries).map(([tone, meaning]) =>
    el('li', {}, el('span', { class: `bit ${tone}`, 'aria-hidden': 'true' }), meaning),
  );
  return el('ul', { class: 'legend', 'aria-label': 'Legend' }, ...items);
}

export interface Bar {
  label: string;
  /** `undefined` draws no bar. */
  amount: number | undefined;
  caption: string;
  isOurs: boolean;
}

export function bars(list: Bar[]): HTMLElement {
  const longest = Math.max(...list.map(({ amount }) => amount ?? 0)) || 1;
  const lines = list.map(({ label, amount = 0, caption, isOurs }) => {
    const bar = el('span', { class: isOurs ? 'bar ours' : 'bar' });
    bar.style.width = `${(100 * amount) / longest}%`;
    return el('li', {}, el('span', {}, label), el('span', {}, bar), el('span', {}, caption));
  });
  return el('ul', { class: 'bars' }, ...lines);
}
