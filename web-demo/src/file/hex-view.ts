/**
 * A hex view of a file of any size. It has a fixed number of rows and reads only what they show: a scrolling
 * element as tall as a gigabyte's rows would be past what browsers can lay out.
 */
import { el, fill, newId } from '../ui/dom.js';
import { hexByte } from '../ui/format.js';
import { readSlice } from './convert.js';

const ROWS = 14;
const ROW_PIXELS = 24;
const narrow = matchMedia('(max-width: 46rem)');

function clamp(value: number, most: number): number {
  return Math.max(0, Math.min(value, most));
}

export class HexView {
  readonly element: HTMLElement;
  readonly #rows: HTMLElement;
  readonly #slider = el('input', { type: 'range', min: 0, 'aria-label': 'Position in the file' });
  readonly #onMove: (cursor: number) => void;
  #file: Blob = new Blob([]);
  #cursor = 0;
  #faultAt: number | undefined;
  /** The first row shown. It keeps its fraction, so that slow scrolling adds up. */
  #top = 0;
  #isDrawing = false;
  #isStale = false;

  constructor(onMove: (cursor: number) => void) {
    this.#onMove = onMove;
    const help = el(
      'p',
      { class: 'hint', id: newId() },
      'Click a byte, or use the arrow keys, Page Up, Page Down, Home and End.',
    );
    this.#rows = el('div', {
      class: 'hex',
      tabindex: 0,
      role: 'application',
      'aria-label': 'Hex view',
      'aria-describedby': help.id,
    });
    this.element = el('div', {}, this.#rows, this.#slider, help);
    this.#listen();
  }

  get #columns(): number {
    return narrow.matches ? 8 : 16;
  }

  get #lastTop(): number {
    return Math.max(0, Math.ceil(this.#file.size / this.#columns) - ROWS);
  }

  #listen(): void {
    const rows = this.#rows;
    narrow.addEventListener('change', () => this.show(this.#file, this.#cursor, this.#faultAt));
    this.#slider.addEventListener('input', () => this.#scrollTo(this.#slider.valueAsNumber));
    rows.addEventListener('click', ({ target }) => {
      const at = (target as HTMLElement).dataset.at;
      if (at) this.#onMove(Number(at));
    });
    rows.addEventListener('keydown', (event) => {
      const [columns, page, all] = [this.#columns, this.#columns * ROWS, this.#file.size];
      const steps = {
        ArrowLeft: -1,
        ArrowRight: 1,
        ArrowUp: -columns,
        ArrowDown: columns,
        PageUp: -page,
        PageDown: page,
        Home: -all,
        End: all,
      };
      if (!Object.hasOwn(steps, event.key) || event.altKey) return;
      event.preventDefault();
      this.#onMove(clamp(this.#cursor + steps[event.key as keyof typeof steps], all - 1));
    });
    const scrollBy = (event: Event, lines: number) => {
      const before = this.#top;
      this.#scrollTo(before + lines);
      if (this.#top !== before) event.preventDefault();
    };
    rows.addEventListener(
      'wheel',
      (event) => scrollBy(event, event.deltaY / (event.deltaMode === 0 ? ROW_PIXELS : 1)),
      { passive: false },
    );
    rows.addEventListener('pointermove', (event) => {
      if (event.pointerType === 'touch') scrollBy(event, -event.movementY / ROW_PIXELS);
    });
  }

  /** Brings the cursor into view. */
  show(file: Blob, cursor: number, faultAt: number | undefined): void {
    [this.#file, this.#cursor, this.#faultAt] = [file, cursor, faultAt];
    const row = Math.floor(cursor / this.#columns);
    this.#rows.classList.toggle('scrolls', this.#lastTop > 0);
    this.#slider.max = String(this.#lastTop);
    this.#slider.hidden = this.#lastTop === 0;
    this.#scrollTo(Math.min(row, Math.max(this.#top, row - ROWS + 1)));
  }

  #scrollTo(top: number): void {
    this.#top = clamp(top, this.#lastTop);
    this.#slider.valueAsNumber = Math.floor(this.#top);
    void this.#redraw();
  }

  /** One read at a time. Moves made meanwhile collapse into the next. */
  async #redraw(): Promise<void> {
    this.#isStale = true;
    if (this.#isDrawing) return;
    this.#isDrawing = true;
    while (this.#isStale) {
      this.#isStale = false;
      const columns = this.#columns;
      const start = Math.floor(this.#top) * columns;
      const data = await readSlice(this.#file, start, ROWS * columns).catch(() => undefined);
      const lines = Array.from({ length: Math.ceil((data?.length ?? 0) / columns) }, (_, row) =>
        this.#drawRow(
          start + row * columns,
          (data as Uint8Array).subarray(row * columns, (row + 1) * columns),
          columns,
        ),
      );
      fill(
        this.#rows,
        ...lines,
        lines.length === 0 && (data ? 'The file is empty.' : 'The file cannot be read any more.'),
      );
    }
    this.#isDrawing = false;
  }

  #drawRow(start: number, data: Uint8Array, columns: number): HTMLElement {
    const cells = (show: (byte: number) => string) =>
      Array.from({ length: columns }, (_, i) => {
        const at = start + i;
        if (i >= data.length) return el('span');
        const marks = [at === this.#cursor && 'cursor', at === this.#faultAt && 'fault'].filter(Boolean).join(' ');
        return el('span', { 'data-at': at, class: marks || undefined }, show(data[i]));
      });
    const printable = (byte: number) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '·');
    const offset = el('span', { class: 'offset' }, start.toString(16).toUpperCase().padStart(8, '0'));
    return el(
      'div',
      {},
      offset,
      el('span', { class: 'digits' }, ...cells(hexByte)),
      el('span', { class: 'letters' }, ...cells(printable)),
    );
  }
}
