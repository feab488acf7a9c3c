import { parseBetween } from '../input/numbers.js';
import { choice, Field } from '../ui/controls.js';
import { button, card, el, fill, hint, row, table } from '../ui/dom.js';
import { Snippet } from '../ui/snippet.js';
import { State } from '../ui/state.js';
import { codesCards } from './codes.js';
import { type Entry, EXAMPLES, hasWidth, KINDS, parseEntries } from './steps.js';
import { type Built, build, strip } from './strip.js';

const EXAMPLE: Entry[] = [
  ['bit', '1', 0],
  ['unsigned', '5', 3],
  ['kim', '-300', 0],
  ['text', 'hé', 0],
  ['pad', '8', 0],
];

function readBack({ blob, steps }: Built): HTMLElement {
  // Only stone can be read.
  const cursor = blob.copy(0, blob.length).stone().cursor();
  const rows = steps.map(({ from, to, read, readCall }) => [
    String(from),
    readCall(to - from),
    String(read(cursor, to - from)),
  ]);
  return table(['Bit', 'Read', 'Result'], rows);
}

function codeFor({ steps }: Built): string[] {
  const writes = ['const blob = new BitBlob();', ...steps.map(({ writeCall }) => `blob.${writeCall};`)];
  return [
    ...writes,
    '',
    'const cursor = blob.stone().cursor();',
    ...steps.map(({ from, to, readCall }) => `cursor.${readCall(to - from)};`),
  ];
}

export function bitsPanel(): HTMLElement[] {
  const state = new State('bits.', {
    steps: JSON.stringify(EXAMPLE),
    stone: '',
    kind: 'unsigned',
    value: '42',
    width: '6',
  });
  let entries: Entry[] = [];
  let pending: Entry | undefined;
  const save = (changed: Entry[]) => state.set({ steps: JSON.stringify(changed), stone: '' });

  const value = new Field('Value', (typed) => state.set({ value: typed }));
  const width = new Field('Width in bits', (typed) => state.set({ width: typed }), 'short');
  const kindChoice = choice('Kind', state, 'kind', KINDS, (kind) => state.set({ kind, value: EXAMPLES[kind] }));
  const append = el('button', { class: 'primary' }, 'Append');
  const controls = el(
    'fieldset',
    { class: 'row', 'aria-label': 'Next item' },
    kindChoice,
    value.element,
    width.element,
    append,
  );
  const form = el('form', {}, controls);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (pending) save([...entries, pending]);
  });
  const stone = button('', () => state.set({ stone: state.get('stone') ? '' : '1' }));
  const [view, reads, problem] = [el('div'), el('div'), el('p', { class: 'error', role: 'alert' })];
  const snippet = new Snippet();

  function buildSaved(): Built {
    try {
      entries = parseEntries(state.get('steps'));
      fill(problem);
      return build(entries);
    } catch (error) {
      entries = [];
      fill(problem, `The blob in this link cannot be built, so it starts empty. ${(error as Error).message}`);
      return build(entries);
    }
  }

  function checkPending(): Entry | undefined {
    const kind = state.oneOf('kind', KINDS);
    value.show(state.get('value'));
    width.show(state.get('width'));
    width.element.hidden = !hasWidth(kind);
    const bits = hasWidth(kind) ? width.attempt(() => parseBetween(state.get('width'), 1, 64)) : 0;
    if (bits === undefined) return undefined;
    const entry: Entry = [kind, state.get('value'), bits];
    return value.attempt(() => build([entry])) && entry;
  }

  function remove(index: number): void {
    save(entries.filter((_, i) => i !== index));
    (view.querySelectorAll('button')[Math.min(index, entries.length - 1)] ?? value.input).focus();
  }

  state.watch(() => {
    const built = buildSaved();
    const isStone = state.get('stone') !== '';
    if (isStone) built.blob.stone();
    pending = checkPending();
    append.disabled = !pending;
    controls.disabled = isStone;
    fill(stone, isStone ? 'Edit a copy' : 'Turn to stone');
    fill(view, ...strip(built, isStone ? undefined : remove));
    fill(reads, built.steps.length > 0 ? readBack(built) : hint('Append something to read.'));
    snippet.show(codeFor(built));
  });

  return [
    card(
      'A blob, bit by bit',
      hint('Items pack with no gaps. A space in the strip marks the start of a byte.'),
      form,
      problem,
      view,
      row(
        stone,
        button('Clear', () => save([])),
      ),
    ),
    el('div', { class: 'pair' }, card('Read it back', reads), snippet.element),
    ...codesCards(),
  ];
}
