/**
 * A hex view of a file of any size. It has a fixed number of rows and reads only what they show: a scrolling
 * element as tall as a gigabyte's rows would be past what browsers can lay out.
 */
import { el, fill, newId } from '../ui/dom.js';
import { hexByte } from '../ui/format.js';
import { readSlice } from './convert.js';
import type { Span } from './structure/protocol.js';

const ROWS = 14;
const ROW_PIXELS = 24;
/** Sixteen bytes to a row take this much room. */
const WIDE_REMS = 41.5;

/** Stretches of the file to set off. */
export interface Marks {
  field?: Span | undefined;
  fault?: Span | undefined;
  changed?: Span[];
}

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
  #marks: Marks = {};
  #columns = 16;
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

  get #lastTop(): number {
    return Math.max(0, Math.ceil(this.#file.size / this.#columns) - ROWS);
  }

  #listen(): void {
    const rows = this.#rows;
    new ResizeObserver(() => {
      const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      const columns = rows.offsetWidth >= WIDE_REMS * rem ? 16 : 8;
      if (rows.offsetWidth === 0 || columns === this.#columns) return;
      this.#columns = columns;
      this.show(this.#file, this.#cursor, this.#marks);
    }).observe(rows);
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
  show(file: Blob, cursor: number, marks: Marks): void {
    [this.#file, this.#cursor, this.#marks] = [file, cursor, marks];
    const row = Math.floor(cursor / this.#columns);
    this.#rows.classList.toggle('scrolls', this.#lastTop > 0);
    this.#slider.max = String(this.#lastTop);
    this.#slider.hidden = this.#lastTop === 0;
    const fieldEnd = marks.field?.start === cursor ? marks.field.end - 1 : cursor;
    this.#scrollTo(Math.min(row, Math.max(this.#top, Math.floor(fieldEnd / this.#columns) - ROWS + 1)));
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

  #classesAt(at: number): string {
    const { field, fault, changed } = this.#marks;
    const has = (span: Span | undefined) => span !== undefined && at >= span.start && at < span.end;
    const names = [
      at === this.#cursor && 'cursor',
      has(field) && 'chosen',
      has(fault) && 'fault',
      changed?.some(has) && 'changed',
    ];
    return names.filter(Boolean).join(' ');
  }

  #drawRow(start: number, data: Uint8Array, columns: number): HTMLElement {
    const cells = (show: (byte: number) => string) =>
      Array.from({ length: columns }, (_, i) => {
        const at = start + i;
        if (i >= data.length) return el('span');
        return el('span', { 'data-at': at, class: this.#classesAt(at) || undefined }, show(data[i]));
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
