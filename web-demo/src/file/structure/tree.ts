/** The tree of fields. It holds one page of each open list, and asks for the others as they are wanted. */
import { el, fill } from '../../ui/dom.js';
import { PAGE, type Place, type Row } from './protocol.js';

export interface Chosen extends Row {
  place: Place;
}

/** A field, or the way to another page of the list at `place`. */
type Line = { depth: number } & ({ field: Chosen } | { place: Place; from: number; label: string });

const pageOf = (index: number): number => index - (index % PAGE);
const keyOf = (line: Line): string => ('field' in line ? line.field.place.join() : `${line.place}:${line.label}`);

export interface TreeHost {
  load(place: Place, from: number): Promise<Row[]>;
  onChoose(field: Chosen): void;
  /** An offset was pressed. */
  onFollow(target: number): void;
}

export class Tree {
  readonly element = el('div', { role: 'tree', class: 'tree', 'aria-label': 'Fields' });
  readonly #host: TreeHost;
  /** The open fields, by place. */
  readonly #pages = new Map<string, { place: Place; from: number; rows: Row[] }>();
  #lines: Line[] = [];
  #current = '';

  constructor(host: TreeHost) {
    this.#host = host;
    const lineAt = ({ target }: Event) =>
      Array.prototype.indexOf.call(this.element.children, (target as Element).closest('[role=treeitem]'));
    this.element.addEventListener(
      'click',
      (event) => lineAt(event) >= 0 && void this.#press(this.#lines[lineAt(event)]),
    );
    this.element.addEventListener('keydown', (event) => {
      if (!event.altKey && lineAt(event) >= 0 && this.#onKey(event.key, lineAt(event))) event.preventDefault();
    });
  }

  get chosen(): Chosen | undefined {
    const line = this.#lines.find((one) => keyOf(one) === this.#current);
    return line && 'field' in line ? line.field : undefined;
  }

  async #open(place: Place, from = 0): Promise<Row[]> {
    const rows = await this.#host.load(place, from);
    this.#pages.set(place.join(), { place, from, rows });
    return rows;
  }

  /** Opens the first field that has others, and so on down. */
  async openFirst(place: Place = []): Promise<void> {
    const index = (await this.#open(place)).findIndex(({ count }) => count > 0);
    if (index >= 0) await this.openFirst([...place, index]);
    else this.#draw();
  }

  async reveal(place: Place): Promise<void> {
    for (const [depth, index] of place.entries()) await this.#open(place.slice(0, depth), pageOf(index));
    this.#current = place.join();
    this.#draw();
  }

  /** After an edit. It closes what is not on the way to the chosen field, since that may be gone. */
  async refresh(): Promise<void> {
    const place = this.chosen?.place ?? [];
    this.#pages.clear();
    await this.reveal(place);
  }

  #moveTo(line: Line | undefined): void {
    if (!line) return;
    this.#current = keyOf(line);
    this.#draw(true);
    if ('field' in line) this.#host.onChoose(line.field);
  }

  async #press(line: Line): Promise<void> {
    if (!('field' in line)) {
      await this.#open(line.place, line.from);
      this.#current = [...line.place, line.from].join();
      this.#draw(true);
      return this.#moveTo(this.#lines.find((one) => keyOf(one) === this.#current));
    }
    if (line.field.target !== undefined) return this.#host.onFollow(line.field.target);
    const isChosen = keyOf(line) === this.#current;
    this.#moveTo(line);
    if (line.field.count === 0) return;
    // The first press on an open field only chooses it.
    if (!this.#pages.has(keyOf(line))) await this.#open(line.field.place);
    else if (isChosen) this.#pages.delete(keyOf(line));
    this.#draw();
  }

  #onKey(key: string, at: number): boolean {
    const lines = this.#lines;
    const line = lines[at];
    const isOpen = this.#pages.has(keyOf(line));
    const parent = lines.findLastIndex(({ depth }, i) => i < at && depth < line.depth);
    const moves = {
      ArrowUp: at - 1,
      ArrowDown: at + 1,
      Home: 0,
      End: lines.length - 1,
      ArrowLeft: parent,
      ArrowRight: at + 1,
    };
    const toggles = key === (isOpen ? 'ArrowLeft' : 'ArrowRight') && 'field' in line && line.field.count > 0;
    if (toggles || key === 'Enter' || key === ' ') void this.#press(line);
    else if (Object.hasOwn(moves, key)) this.#moveTo(lines[moves[key as keyof typeof moves]]);
    else return false;
    return true;
  }

  #linesOf(place: Place, count: number): Line[] {
    const page = this.#pages.get(place.join());
    if (!page) return [];
    const [{ from, rows }, depth] = [page, place.length];
    const turn = (to: number, word: string): Line[] =>
      to < 0 || to >= count
        ? []
        : [{ depth, place, from: to, label: `${word}: ${to} to ${Math.min(to + PAGE, count) - 1}` }];
    const fields = rows.flatMap((row, i) => {
      const field = { ...row, place: [...place, from + i] };
      return [{ depth, field }, ...this.#linesOf(field.place, row.count)];
    });
    return [...turn(from - PAGE, 'Earlier'), ...fields, ...turn(from + PAGE, 'Later')];
  }

  #drawLine(line: Line, isTabStop: boolean): HTMLElement {
    const field = 'field' in line ? line.field : undefined;
    const item = el(
      'div',
      {
        role: 'treeitem',
        tabindex: isTabStop ? 0 : -1,
        class: field ? field.isFaulty && 'faulty' : 'turn',
        'aria-level': line.depth + 1,
        'aria-selected': String(keyOf(line) === this.#current),
        'aria-expanded': field?.count ? String(this.#pages.has(keyOf(line))) : undefined,
        'data-path': field?.path,
      },
      'field' in line ? el('b', {}, line.field.name) : line.label,
      ' ',
      field && el('bdi', { class: field.target !== undefined && 'link' }, field.summary),
    );
    item.style.setProperty('--depth', String(line.depth));
    return item;
  }

  #draw(takesFocus = this.element.contains(document.activeElement)): void {
    const { element } = this;
    this.#lines = this.#linesOf([], 0);
    const at = Math.max(0, this.#lines.map(keyOf).indexOf(this.#current));
    fill(element, ...this.#lines.map((line, i) => this.#drawLine(line, i === at)));
    const item = element.children[at] as HTMLElement | undefined;
    if (!item) return;
    // Not `scrollIntoView`, which would move the page from under the hex view too.
    const least = item.offsetTop + item.offsetHeight - element.clientHeight;
    element.scrollTop = Math.min(item.offsetTop, Math.max(element.scrollTop, least));
    if (takesFocus) item.focus({ preventScroll: true });
  }
}
