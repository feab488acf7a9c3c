import { text } from 'bytewright';
import { parseBetween } from '../input/numbers.js';
import { Field, toggle } from '../ui/controls.js';
import { card, el, fill, hint, newId, row } from '../ui/dom.js';
import { count, stringLiteral } from '../ui/format.js';
import { readings } from '../ui/readings.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { ENCODINGS, readSlice } from './convert.js';
import { Converter } from './converter.js';
import { HexView } from './hex-view.js';

const EXAMPLE =
  'Drop a file of your own on this page.\nIt can be a gigabyte; it stays on your machine.\nGrüße, привет, नमस्ते, 你好 👋\n';
const READING_LENGTH = 32;

function onFileDropped(open: (file: File) => void, zone: HTMLElement): void {
  const accepts = (event: DragEvent) =>
    zone.checkVisibility?.() !== false && event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!accepts(event)) return;
    event.preventDefault();
    zone.classList.add('dragging');
  });
  addEventListener('dragleave', () => zone.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    if (!accepts(event)) return;
    event.preventDefault();
    zone.classList.remove('dragging');
    const dropped = event.dataTransfer?.files[0];
    if (dropped) open(dropped);
  });
}

export function filePanel(): HTMLElement[] {
  const state = new State('file.', { offset: '0', swapped: '', from: 'utf-8', to: 'kim', bom: '' });
  let file = new File([EXAMPLE], 'example.txt');
  let faultAt: number | undefined;
  let turn = 0;

  const offset = new Field('Offset', (typed) => state.set({ offset: typed }));
  const view = new HexView((cursor) => state.set({ offset: String(cursor) }));
  const converter = new Converter(state, file, (at) => {
    if (at === faultAt) return;
    faultAt = at;
    state.set(at === undefined ? {} : { offset: String(at) });
  });
  const [name, table] = [el('p'), el('div')];
  const snippet = new Snippet();

  function open(chosen: File): void {
    file = chosen;
    converter.open(file);
    state.set({ offset: '0' });
  }
  const picker = el('input', { type: 'file', id: newId() });
  picker.addEventListener('change', () => {
    if (picker.files?.[0]) open(picker.files[0]);
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    picker.value = '';
  });
  const zone = el(
    'div',
    { class: 'drop' },
    picker,
    el('label', { for: picker.id }, 'Choose a file, or drop one here'),
    name,
  );
  onFileDropped(open, zone);

  function codeFor(cursor: number, head: Uint8Array): string[] {
    const [from, to] = [text.sniff(head) ?? state.oneOf('from', ENCODINGS), state.oneOf('to', ENCODINGS)];
    return [
      `// file is the File named ${stringLiteral(file.name)}.`,
      `const here = await file.slice(${cursor}, ${cursor + READING_LENGTH}).arrayBuffer();`,
      `new Reader(here, { order: "${state.get('swapped') ? 'big-swapped' : 'big'}" }).tryRead((r) => r.readUint32());`,
      '',
      'const converted = file.stream()',
      `  .pipeThrough(text.decoderStream("${from}", { bom: "detect" }))`,
      `  .pipeThrough(text.encoderStream("${to}"));`,
      ...(state.get('bom') ? [`const bom = text.encode("\\ufeff", "${to}"); // goes first`] : []),
    ];
  }

  async function showReadings(cursor: number | undefined): Promise<void> {
    const mine = ++turn;
    const read = (at: number) =>
      Promise.all([readSlice(file, at, READING_LENGTH), readSlice(file, 0, 4)]).catch(() => []);
    const [here, head] = cursor === undefined ? [] : await read(cursor);
    if (mine !== turn) return;
    fill(table, here?.length ? readings(here, state.get('swapped') !== '', false) : hint('No bytes to read.'));
    snippet.show(cursor === undefined || !head ? [] : codeFor(cursor, head));
  }

  state.watch(() => {
    fill(name, el('bdi', {}, file.name), `, ${count(file.size, 'byte')}`);
    offset.show(state.get('offset'));
    const cursor = offset.attempt(() => parseBetween(state.get('offset'), 0, Math.max(0, file.size - 1)));
    view.show(file, cursor ?? -1, faultAt);
    void showReadings(cursor);
  });

  return [
    card('Look inside a file', zone, view.element),
    card('At the cursor', row(offset.element), toggle('Word-swapped orders', state, 'swapped'), table),
    converter.element,
    snippet.element,
  ];
}
