import type { Encoding } from 'bytewright';
import { InputError } from '../input/input-error.js';
import { choice, toggle } from '../ui/controls.js';
import { button, card, el, fill, hint, row } from '../ui/dom.js';
import { count, withSuffix } from '../ui/format.js';
import type { State } from '../ui/state.js';
import { convert, ENCODINGS, settleEncoding } from './convert.js';

export type ConverterKey = 'from' | 'to' | 'bom';

/** The card that converts the open file. `onFault` is told the bad byte, or `undefined` when there is none any more. */
export class Converter {
  readonly element: HTMLElement;
  readonly #state: State<ConverterKey>;
  readonly #onFault: (at: number | undefined) => void;
  readonly #progress = el('progress', { 'aria-label': 'Conversion', class: 'beside', hidden: true });
  readonly #status = el('div', { role: 'status' });
  readonly #action = button('Convert', () => (this.#running ? this.#cancel() : void this.#start()), 'primary');
  #file: File;
  #running: AbortController | undefined;
  #download = '';

  constructor(state: State<ConverterKey>, file: File, onFault: (at: number | undefined) => void) {
    this.#state = state;
    this.#file = file;
    this.#onFault = onFault;
    const options = row(choice('From', state, 'from', ENCODINGS), choice('To', state, 'to', ENCODINGS));
    this.element = card(
      'Convert text',
      hint('A BOM in the file overrules From.'),
      options,
      toggle('Write a BOM', state, 'bom'),
      row(this.#action, this.#progress),
      this.#status,
    );
    let settings = this.#settings();
    state.watch(() => {
      if (JSON.stringify(settings) !== JSON.stringify(this.#settings())) this.#reset();
      settings = this.#settings();
    });
  }

  #settings(): { from: Encoding; to: Encoding; writeBom: boolean } {
    const state = this.#state;
    return {
      from: state.oneOf('from', ENCODINGS),
      to: state.oneOf('to', ENCODINGS),
      writeBom: state.get('bom') !== '',
    };
  }

  open(file: File): void {
    this.#file = file;
    this.#reset();
  }

  #setRunning(running: AbortController | undefined): void {
    this.#running?.abort();
    this.#running = running;
    this.#progress.hidden = !running;
    fill(this.#action, running ? 'Cancel' : 'Convert');
  }

  #reset(): void {
    this.#setRunning(undefined);
    URL.revokeObjectURL(this.#download);
    fill(this.#status);
    this.#onFault(undefined);
  }

  #cancel(): void {
    this.#reset();
    fill(this.#status, hint('Cancelled.'));
  }

  async #start(): Promise<void> {
    this.#reset();
    const running = new AbortController();
    this.#setRunning(running);
    const [file, { signal }, settings] = [this.#file, running, this.#settings()];
    const onProgress = (done: number) => {
      if (!signal.aborted) this.#progress.value = done / (file.size || 1);
    };
    try {
      onProgress(0);
      const { encoding, hasBom } = await settleEncoding(file, settings.from);
      const converted = await convert(file, { ...settings, from: encoding, signal, onProgress });
      signal.throwIfAborted();
      this.#download = URL.createObjectURL(converted);
      const name = withSuffix(file.name, settings.to);
      const source = `Read as ${ENCODINGS[encoding]}${hasBom ? ', as its BOM says' : ''}. `;
      fill(
        this.#status,
        el(
          'p',
          {},
          source,
          el('a', { href: this.#download, download: name }, 'Download ', el('bdi', {}, name)),
          ` (${count(converted.size, 'byte')})`,
        ),
      );
    } catch (error) {
      if (signal.aborted) return;
      fill(this.#status, el('p', { class: 'error' }, (error as Error).message));
      if (error instanceof InputError) this.#onFault(error.at);
    }
    this.#setRunning(undefined);
  }
}
