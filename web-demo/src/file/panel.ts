import { text } from 'bytewright';
import { FORMATS, HEAD_SIZE, recognise } from '../../../examples/formats/index.js';
import { parseBetween } from '../input/numbers.js';
import { choice, Field, toggle } from '../ui/controls.js';
import { button, card, el, fill, hint } from '../ui/dom.js';
import { count, stringLiteral } from '../ui/format.js';
import { readings } from '../ui/readings.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { ENCODINGS, readSlice } from './convert.js';
import { Converter } from './converter.js';
import { HexView } from './hex-view.js';
import { picker } from './picker.js';
import { SAMPLES, type SampleName, sample } from './samples.js';
import { sourceOf } from './structure/source.js';
import { Structure } from './structure/structure.js';

const READING_LENGTH = 32;
const FORMAT_CHOICES = {
  auto: 'Recognise it',
  none: 'Bytes only',
  ...(Object.fromEntries(Object.entries(FORMATS).map(([name, { title }]) => [name, title])) as Record<
    keyof typeof FORMATS,
    string
  >),
};

export function filePanel(): HTMLElement[] {
  const state = new State('file.', {
    sample: 'png',
    format: 'auto',
    offset: '0',
    swapped: '',
    from: 'utf-8',
    to: 'kim',
    bom: '',
  });
  let file = sample(state.oneOf('sample', SAMPLES));
  let faultAt: number | undefined;
  let turn = 0;
  /** What the fields were last asked to show. */
  let asked: { file?: File; format?: string; cursor?: number | undefined } = {};

  const offset = new Field('Offset', (typed) => state.set({ offset: typed }), 'short');
  const view = new HexView((cursor) => {
    asked.cursor = undefined;
    state.set({ offset: String(cursor) });
  });
  const converter = new Converter(state, file, (at) => {
    if (at === faultAt) return;
    faultAt = at;
    state.set(at === undefined ? {} : { offset: String(at) });
  });
  const structure = new Structure({
    onMarks(at) {
      if (at !== undefined) asked.cursor = Math.max(0, Math.min(at, file.size - 1));
      state.set(at === undefined ? {} : { offset: String(asked.cursor) });
    },
    onEdit(edited) {
      file = edited;
      asked.file = edited;
      converter.open(edited);
    },
  });
  const [name, table] = [el('p'), el('div')];
  const [snippet, source] = [new Snippet(), new Snippet('The layout')];

  function open(chosen: File, which: SampleName = 'png'): void {
    file = chosen;
    converter.open(file);
    state.set({ offset: '0', format: 'auto', sample: which });
  }

  async function showFields(cursor: number | undefined): Promise<void> {
    const chosen = state.oneOf('format', FORMAT_CHOICES);
    const isNew = asked.file !== file || asked.format !== chosen;
    if (!isNew && cursor !== undefined && cursor !== asked.cursor) void structure.showByte(cursor);
    asked.cursor = cursor;
    if (!isNew) return;
    const mine = { file, format: chosen, cursor };
    asked = mine;
    const head = await readSlice(file, 0, HEAD_SIZE).catch(() => new Uint8Array());
    if (asked !== mine) return;
    const format = chosen === 'auto' ? recognise(head, file.size, file.name) : chosen === 'none' ? undefined : chosen;
    source.element.hidden = !format;
    source.showWhole(format ? sourceOf(format) : '');
    await structure.open(file, format);
  }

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
    const fault = faultAt === undefined ? structure.marks.fault : { start: faultAt, end: faultAt + 1 };
    view.show(file, cursor ?? -1, { ...structure.marks, fault });
    void showReadings(cursor);
    void showFields(cursor);
  });

  const toolbar = (...children: (HTMLElement | string)[]) => el('div', { class: 'toolbar' }, ...children);
  const samples = (Object.keys(SAMPLES) as SampleName[]).map((which) =>
    button(SAMPLES[which].label, () => open(sample(which), which)),
  );
  const cursorControls = toolbar(offset.element, toggle('Word-swapped orders', state, 'swapped'));
  const inside = el(
    'div',
    { class: 'inside' },
    el('section', {}, el('h3', {}, 'Bytes'), view.element, cursorControls),
    structure.element,
    el('section', {}, el('h3', {}, 'At the cursor'), table),
  );
  return [
    card(
      'Look inside a file',
      toolbar(picker(open, name), choice('Format', state, 'format', FORMAT_CHOICES)),
      toolbar(el('small', {}, 'Samples:'), ...samples),
      inside,
    ),
    source.element,
    converter.element,
    snippet.element,
  ];
}
