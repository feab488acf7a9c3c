export type Child = Node | string | false | undefined;

let ids = 0;

export function newId(): string {
  return `id-${++ids}`;
}

/** Strings become text nodes, never markup. An attribute that is `false` or `undefined` is left out. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number | boolean | undefined> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, value === true ? '' : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(label: string, onClick: () => void, className?: string): HTMLButtonElement {
  const element = el('button', { type: 'button', class: className }, label);
  element.addEventListener('click', onClick);
  return element;
}

export function card(title: string, ...children: Child[]): HTMLElement {
  return el('section', { class: 'card' }, el('h2', {}, title), ...children);
}

export function row(...children: Child[]): HTMLElement {
  return el('div', { class: 'row' }, ...children);
}

export function hint(...children: Child[]): HTMLElement {
  return el('p', { class: 'hint' }, ...children);
}

/** The first cell of each row heads it. A row that is short has its last cell stretched. */
export function table(columns: string[], rows: string[][]): HTMLTableElement {
  const cells = ([head, ...rest]: string[]) => [
    el('th', { scope: 'row' }, head),
    ...rest.map((cell, i) => el('td', { colspan: i === rest.length - 1 && columns.length - rest.length }, cell)),
  ];
  return el(
    'table',
    {},
    el('thead', {}, el('tr', {}, ...columns.map((column) => el('th', { scope: 'col' }, column)))),
    el('tbody', {}, ...rows.map((one) => el('tr', {}, ...cells(one)))),
  );
}

/** Makes the matches of `selector` one tab stop, with the arrow keys, Home and End moving among them. */
export function rove(container: HTMLElement, selector: string, rowLength = 1): (current?: number) => void {
  const members = () => Array.from(container.querySelectorAll<HTMLElement>(selector));
  const settle = (current = 0) => {
    const all = members();
    for (const [i, member] of all.entries()) member.tabIndex = i === Math.min(current, all.length - 1) ? 0 : -1;
  };
  container.addEventListener('focusin', ({ target }) => settle(Math.max(0, members().indexOf(target as HTMLElement))));
  container.addEventListener('keydown', (event) => {
    const all = members();
    const at = all.indexOf(event.target as HTMLElement);
    const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - rowLength, ArrowDown: at + rowLength };
    const next = ({ ...moves, Home: 0, End: all.length - 1 } as Record<string, number>)[event.key];
    if (next === undefined || event.altKey) return;
    event.preventDefault();
    all[next]?.focus();
  });
  return settle;
}
