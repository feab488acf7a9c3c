/** Holds a file and its fields, so that the page stays smooth and can stop long work. */
import { edit, type Infer, type Layout } from 'bytewright/layout';
import { FORMATS, type Format } from '../../../../examples/formats/index.js';
import { canBePacked, Zip } from '../../../../examples/formats/zip.js';
import { badBytes } from '../../../../examples/inspect/faults.js';
import { type Field, fieldsOf } from '../../../../examples/inspect/fields.js';
import { summaryOf } from '../../../../examples/inspect/summary.js';
import { readSlice } from '../convert.js';
import { changesIn, type Version } from './changes.js';
import { type Calls, type Editable, PAGE, type Place, type Reply, type Request, type Row } from './protocol.js';

const SLICE = 8 << 20;
const LONGEST_EDITED = 4096;

type Value = Record<string, unknown>;

let format: Format;
let original: Version;
let current: Uint8Array<ArrayBuffer>;
let root: Field;
/** The file's value, unless it is damaged. */
let decoded: unknown;

const reply = (message: Reply): void => postMessage(message);

/** A wrong checksum is marked, but does not stop the file from being edited. */
const LENIENT = { verify: false };

const decode = (layout: Layout<unknown>, bytes: Uint8Array): unknown => layout.decode(bytes, LENIENT);

const valueAt = (whole: unknown, keys: string[]): unknown =>
  keys.reduce((outer, key) => (outer as Value | undefined)?.[key], whole);

const fieldAt = (place: Place): Field => place.reduce((outer, index) => outer.child(index), root);

const isInColumns = (keys: string[]): boolean => keys[0] === format.columns?.name;

/** Goes down from the root, until `pick` gives -1. */
function descend(pick: (outer: Field) => number): Place {
  const place: Place = [];
  for (let outer = root, index = pick(outer); index >= 0; outer = outer.child(index), index = pick(outer))
    place.push(index);
  return place;
}

const placeOfByte = (offset: number): Place => descend((outer) => outer.indexAt(offset));

const placeOfDamage = (): Place =>
  descend(({ count, child }) => (count > 0 && child(count - 1).isFaulty ? count - 1 : -1));

/** What writing fills in is not in the file's value, and a tag decides what its value is. */
function editableValue({ keys, value }: Field): Editable | undefined {
  const isGiven = isInColumns(keys) || valueAt(decoded, keys) !== undefined;
  if (decoded === undefined || !isGiven || keys.at(-1) === 'tag') return undefined;
  // A view would take the whole file along to the page.
  if (typeof value === 'string' || value instanceof Uint8Array)
    return value.length <= LONGEST_EDITED ? value.slice() : undefined;
  return typeof value === 'object' ? undefined : (value as Editable | undefined);
}

function rowOf(field: Field): Row {
  const { name, keys, start, end, count, isFaulty, target } = field;
  const path = keys.map((key, i) => (/^\d/.test(key) ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
  return { name, path, start, end, count, isFaulty, target, summary: summaryOf(field), value: editableValue(field) };
}

/** Some programs read a ZIP from the front, and would stop at the hole that `edit` leaves when a file moves. */
const mustStayPacked = (layout: Layout<unknown>): boolean =>
  layout === Zip && canBePacked(decoded as Infer<typeof Zip>);

function encodedWith(layout: Layout<unknown>, bytes: Uint8Array, keys: string[], value: Editable) {
  const change = (whole: unknown): void => {
    (valueAt(whole, keys.slice(0, -1)) as Value)[keys[keys.length - 1]] = value;
  };
  if (!mustStayPacked(layout)) return edit(layout, bytes, change, LENIENT);
  const whole = decode(layout, bytes);
  change(whole);
  return layout.encode(whole);
}

function bytesWith(place: Place, value: Editable): Uint8Array<ArrayBuffer> {
  const { layout, columns } = format;
  const { keys } = fieldAt(place);
  if (!columns || !isInColumns(keys)) return encodedWith(layout, current, keys, value);
  // A typed array would wrap a value that does not fit, so a row of columns is encoded by itself.
  const { start, end } = fieldAt(place.slice(0, 2));
  const bytes = current.slice();
  bytes.set(encodedWith(columns.row, current.subarray(start, end), keys.slice(2), value), start);
  return bytes;
}

const calls: Calls = {
  async open(file, name) {
    current = new Uint8Array(file.size);
    for (let at = 0; at < file.size; at += SLICE) {
      reply({ progress: at / file.size });
      current.set(await readSlice(file, at, SLICE), at);
    }
    reply({ progress: 1 });
    format = FORMATS[name];
    const found = fieldsOf(format, current);
    const { whole, error, wrong } = found;
    [original, root] = [{ bytes: current, whole }, found.root];
    if (error)
      return {
        damage: {
          ...badBytes(error, file.size),
          message: error.message,
          place: placeOfDamage(),
          isLimit: error.code === 'limit',
        },
      };
    decoded = decode(format.layout, current);
    if (wrong.length === 0) return {};
    const [{ start, end, error: mismatch }] = wrong;
    return { wrong: { start, end, message: `${mismatch?.message}`, place: placeOfByte(start), count: wrong.length } };
  },

  rows(place, from) {
    const outer = fieldAt(place);
    return Array.from({ length: Math.min(PAGE, outer.count - from) }, (_, i) => rowOf(outer.child(from + i)));
  },

  find: placeOfByte,

  edit(place, value) {
    const bytes = bytesWith(place, value);
    const found = fieldsOf(format, bytes);
    // What would not read back must not replace what does.
    if (found.error) throw found.error;
    [current, root, decoded] = [bytes, found.root, decode(format.layout, bytes)];
    return { file: new Blob([bytes]), ...changesIn(original, { bytes, whole: found.whole }) };
  },
};

addEventListener('message', async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await Reflect.apply(calls[method], calls, args) });
  } catch (error) {
    reply({ id, problem: (error as Error).message });
  }
});
