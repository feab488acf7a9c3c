/** The column that shows a file's fields, and edits them. */
import { FORMATS, type FormatName } from '../../../../examples/formats/index.js';
import { button, type Child, el, fill, hint, row } from '../../ui/dom.js';
import { count, withSuffix } from '../../ui/format.js';
import type { Marks } from '../hex-view.js';
import { Editor } from './editor.js';
import { Inspector } from './inspector.js';
import type { Editable, Edited, Opened } from './protocol.js';
import { type Chosen, Tree } from './tree.js';

/** A file is held whole, and again in its fields and for each edit. */
const LARGEST_MIB = 512;

/** What a format's layout cannot work out, so that an edit may leave it out of date. */
const NOT_FILLED_IN: Partial<Record<FormatName, string>> = {
  png: 'The pixels are not compressed anew, so they must still suit the header.',
  zip: 'A compressed file keeps its stated CRC and size. If the archive was signed, it must be signed again.',
  der: 'The signature is out of date: only the issuer can make a new one.',
};

export interface Listener {
  /** The marks have changed. With `at`, the cursor should move there. */
  onMarks(at?: number): void;
  onEdit(file: File): void;
}

export class Structure {
  readonly element: HTMLElement;
  marks: Marks = {};
  readonly #listener: Listener;
  readonly #title = el('h3');
  readonly #progress = el('progress', { 'aria-label': 'Reading the fields', class: 'beside' });
  readonly #busy = row(
    this.#progress,
    button('Stop', () => this.#stop()),
  );
  readonly #status = el('div', { role: 'status' });
  readonly #holder = el('div');
  readonly #editor = new Editor((field, value) => this.#edit(field, value));
  #inspector: Inspector | undefined;
  #tree: Tree | undefined;
  #opened: { file: File; format: FormatName } | undefined;
  #download = '';

  constructor(listener: Listener) {
    this.#listener = listener;
    this.element = el(
      'section',
      { hidden: true },
      this.#title,
      this.#busy,
      this.#holder,
      this.#editor.element,
      this.#status,
    );
  }

  #clear(...status: Child[]): void {
    this.#inspector?.stop();
    [this.#inspector, this.#tree, this.marks] = [undefined, undefined, {}];
    this.#busy.hidden = true;
    this.#editor.show(undefined);
    fill(this.#holder);
    fill(this.#status, ...status);
    this.#listener.onMarks();
  }

  #stop(): void {
    const { file, format } = this.#opened as { file: File; format: FormatName };
    const again = button('Read the fields', () => void this.open(file, format));
    this.#clear(hint('Stopped.'), again);
    again.focus();
  }

  async #working<T>(work: Promise<T>): Promise<T> {
    this.#progress.removeAttribute('value');
    this.#busy.hidden = false;
    try {
      return await work;
    } finally {
      this.#busy.hidden = true;
    }
  }

  /** With no format, the column is hidden. */
  async open(file: File, format: FormatName | undefined): Promise<void> {
    this.element.hidden = !format;
    this.#clear();
    if (!format) return;
    this.#opened = { file, format };
    fill(this.#title, `${FORMATS[format].title} fields`);
    if (file.size > LARGEST_MIB << 20)
      return fill(this.#status, hint(`Fields are shown for files of up to ${LARGEST_MIB} MiB.`));

    // Once the bytes are in, there is no telling how far the fields have come.
    const inspector = new Inspector((done) =>
      done < 1 ? this.#progress.setAttribute('value', String(done)) : this.#progress.removeAttribute('value'),
    );
    this.#inspector = inspector;
    const tree = new Tree({
      load: (place, from) => inspector.call('rows', place, from),
      onChoose: (field) => this.#choose(field, field.start),
      onFollow: (target) => void this.showByte(target, target),
    });
    try {
      await this.#showOpened(tree, await this.#working(inspector.call('open', file, format)));
    } catch (error) {
      this.#clear(el('p', { class: 'error' }, `The fields cannot be read. ${(error as Error).message}`));
    }
  }

  async #showOpened(tree: Tree, { damage, wrong }: Opened): Promise<void> {
    const fault = damage ?? wrong;
    fill(this.#holder, tree.element);
    await (fault?.place.length ? tree.reveal(fault.place) : tree.openFirst());
    this.#tree = tree;
    if (!fault) return;
    this.marks = { fault };
    const advice = wrong
      ? `The file has ${count(wrong.count, 'wrong field')}. Such a field is filled in anew when you change the data that it covers.`
      : 'Only a file that reads whole can be edited.';
    fill(
      this.#status,
      el('p', { class: 'error' }, el('bdi', {}, fault.message)),
      damage?.isLimit && hint('The file may be sound, but the page shows no more of it.'),
      hint(advice),
    );
    this.#choose(tree.chosen, fault.start);
  }

  #choose(field: Chosen | undefined, at?: number): void {
    this.marks = { ...this.marks, field };
    this.#editor.show(field);
    this.#listener.onMarks(at);
  }

  /** Opens the field that has the byte. With `cursor`, the cursor moves there. */
  async showByte(offset: number, cursor?: number): Promise<void> {
    const [inspector, tree] = [this.#inspector, this.#tree];
    if (!inspector || !tree) return;
    await tree.reveal(await inspector.call('find', offset));
    this.#choose(tree.chosen, cursor);
  }

  async #edit({ place }: Chosen, value: Editable): Promise<void> {
    const [inspector, tree, opened] = [this.#inspector, this.#tree, this.#opened];
    if (!inspector || !tree || !opened) return;
    const edited = await this.#working(inspector.call('edit', place, value));
    opened.file = new File([edited.file], opened.file.name);
    this.marks = { changed: edited.spans };
    this.#offer(opened.file, edited, NOT_FILLED_IN[opened.format]);
    this.#listener.onEdit(opened.file);
    await tree.refresh();
    this.#choose(tree.chosen, tree.chosen?.start);
  }

  #offer(file: File, { total }: Edited, caveat: string | undefined): void {
    URL.revokeObjectURL(this.#download);
    this.#download = URL.createObjectURL(file);
    const name = withSuffix(file.name, 'edited');
    const link = el('a', { href: this.#download, download: name }, 'Download ', el('bdi', {}, name));
    fill(this.#status, el('p', {}, link, ` (${count(total, 'byte')} changed)`), caveat && hint(caveat));
  }
}
