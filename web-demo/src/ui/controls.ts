import { CodecError } from 'bytewright';
import { InputError } from '../input/input-error.js';
import { el, fill, newId } from './dom.js';
import type { State } from './state.js';

/** A text input with its label, and its error beside it. */
export class Field {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement | HTMLTextAreaElement;
  readonly #error: HTMLElement;

  constructor(label: string, onInput: (value: string) => void, size: 'short' | 'line' | 'lines' = 'line') {
    const [id, errorId] = [newId(), newId()];
    const attributes = {
      id,
      'aria-describedby': errorId,
      spellcheck: 'false',
      autocomplete: 'off',
      autocapitalize: 'off',
    };
    this.input =
      size === 'lines' ? el('textarea', { ...attributes, rows: 2 }) : el('input', { ...attributes, type: 'text' });
    this.input.addEventListener('input', () => onInput(this.input.value));
    this.#error = el('p', { id: errorId, class: 'error', 'aria-live': 'polite' });
    this.element = el('div', { class: `field ${size}` }, el('label', { for: id }, label), this.input, this.#error);
  }

  /** Shows `value`, and no error. Assigning an equal value would move the caret. */
  show(value: string): void {
    if (this.input.value !== value) this.input.value = value;
    this.input.removeAttribute('aria-invalid');
    fill(this.#error);
  }

  /** What `compute` gives, or `undefined` with its error shown. */
  attempt<T>(compute: () => T): T | undefined {
    try {
      return compute();
    } catch (error) {
      this.fail(error);
      return undefined;
    }
  }

  fail(error: unknown): void {
    if (!(error instanceof CodecError || error instanceof InputError)) throw error;
    const at = error instanceof InputError ? error.at : undefined;
    this.input.setAttribute('aria-invalid', 'true');
    fill(this.#error, error.message, at !== undefined && this.#excerpt(at));
  }

  #excerpt(at: number): HTMLElement {
    const { value } = this.input;
    const [offender = ' ', ...after] = Array.from(value.slice(at, at + 12));
    return el('code', {}, value.slice(Math.max(0, at - 12), at), el('mark', {}, offender), after.join(''));
  }
}

/** A select that follows `key`. By default a change just sets it. */
export function choice<Key extends string, Choice extends string>(
  label: string,
  state: State<Key>,
  key: NoInfer<Key>,
  labels: Record<Choice, string>,
  onChange: (value: Choice) => void = (value) => state.set({ [key]: value as string } as Record<Key, string>),
): HTMLElement {
  const options = Object.entries<string>(labels).map(([value, name]) => el('option', { value }, name));
  const select = el('select', { id: newId() }, ...options);
  select.addEventListener('change', () => onChange(select.value as Choice));
  state.watch(() => {
    select.value = state.oneOf(key, labels);
  });
  return el('div', { class: 'field' }, el('label', { for: select.id }, label), select);
}

/** A checkbox that keeps `key` at '1' or ''. */
export function toggle<Key extends string>(label: string, state: State<Key>, key: NoInfer<Key>): HTMLElement {
  const box = el('input', { type: 'checkbox' });
  box.addEventListener('change', () => state.set({ [key]: box.checked ? '1' : '' } as Record<Key, string>));
  state.watch(() => {
    box.checked = state.get(key) !== '';
  });
  return el('label', { class: 'toggle' }, box, label);
}
