import { button, el, rove } from './dom.js';
import { State } from './state.js';

export interface Tab {
  id: string;
  title: string;
  build(): HTMLElement[];
}

export function tabs(list: Tab[]): HTMLElement[] {
  const state = new State('', { panel: list[0].id });
  const bar = el('div', { role: 'tablist', 'aria-label': 'Tools' });
  const settle = rove(bar, '[role=tab]');
  const panels = list.map(({ id }) =>
    el('div', { role: 'tabpanel', id: `${id}-panel`, 'aria-labelledby': `${id}-tab` }),
  );
  const buttons = list.map(({ id, title }) => {
    const tab = Object.assign(
      button(title, () => state.set({ panel: id })),
      { id: `${id}-tab` },
    );
    tab.setAttribute('role', 'tab');
    tab.setAttribute('aria-controls', `${id}-panel`);
    tab.addEventListener('focus', () => tab.click());
    return tab;
  });
  bar.append(...buttons);

  state.watch(() => {
    const current = Math.max(
      0,
      list.findIndex(({ id }) => id === state.get('panel')),
    );
    for (const [i, panel] of panels.entries()) {
      panel.hidden = i !== current;
      buttons[i].setAttribute('aria-selected', String(i === current));
    }
    settle(current);
    if (!panels[current].hasChildNodes()) panels[current].append(...list[current].build());
  });
  return [bar, ...panels];
}
