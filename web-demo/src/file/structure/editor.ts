/** The form that changes the chosen field. */
import { parseHex } from '../../input/hex.js';
import { InputError } from '../../input/input-error.js';
import { parseBit, parseDecimal, parseInteger } from '../../input/numbers.js';
import { Field } from '../../ui/controls.js';
import { el, fill, hint, row } from '../../ui/dom.js';
import { count, showNumber, spacedHex } from '../../ui/format.js';
import type { Editable } from './protocol.js';
import type { Chosen } from './tree.js';

/** A text input would drop these, so such text is edited as JSON. */
const hasLineEnds = (text: string): boolean => /[\r\n]/.test(text);

function typedForm(value: Editable): string {
  if (value instanceof Uint8Array) return spacedHex(value);
  if (typeof value === 'string') return hasLineEnds(value) ? JSON.stringify(value) : value;
  return typeof value === 'number' ? showNumber(value) : String(value);
}

function parseQuoted(typed: string): string {
  try {
    if (typed.trim().startsWith('"')) return JSON.parse(typed);
  } catch {
    // The message below covers it.
  }
  throw new InputError('Keep the quotes around this text, and write a line end as \\n.');
}

function parseLike(old: Editable, typed: string): Editable {
  if (old instanceof Uint8Array) return parseHex(typed);
  if (typeof old === 'string') return hasLineEnds(old) ? parseQuoted(typed) : typed;
  if (typeof old === 'boolean') return parseBit(typed);
  // "1.000" would pass for the integer 1, and `parseInteger` says why it is in doubt.
  if (typeof old === 'bigint' || /\.000\s*$/.test(typed)) {
    const integer = parseInteger(typed);
    return typeof old === 'bigint' ? integer : Number(integer);
  }
  return Number(parseDecimal(typed));
}

export class Editor {
  readonly element: HTMLElement;
  readonly #about = hint();
  readonly #field = new Field('New value', () => this.#field.show(this.#field.input.value));
  readonly #form = el('form', {}, row(this.#field.element, el('button', { class: 'primary' }, 'Apply')));
  #chosen: Chosen | undefined;

  /** `apply` rejects with an `InputError` for a value that the layout refuses. */
  constructor(apply: (field: Chosen, value: Editable) => Promise<void>) {
    this.element = el('div', {}, this.#about, this.#form);
    this.#form.addEventListener('submit', (event) => {
      event.preventDefault();
      const chosen = this.#chosen;
      const value = this.#field.attempt(() => parseLike(chosen?.value ?? '', this.#field.input.value));
      if (chosen && value !== undefined) apply(chosen, value).catch((error) => this.#field.fail(error));
    });
    this.show(undefined);
  }

  show(chosen: Chosen | undefined): void {
    const [before, shown] = [this.#chosen, typedForm(chosen?.value ?? '')];
    this.#chosen = chosen;
    this.#form.hidden = chosen?.value === undefined;
    // A late answer of the worker's may choose the same field again, while it is being typed in.
    if (chosen?.path !== before?.path || shown !== typedForm(before?.value ?? '')) this.#field.show(shown);
    if (!chosen) fill(this.#about);
    else
      fill(
        this.#about,
        el('code', {}, chosen.path),
        `: ${count(chosen.end - chosen.start, 'byte')} at ${chosen.start}`,
      );
  }
}
