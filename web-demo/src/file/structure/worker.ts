/** Holds a file and its fields, so that the page stays smooth and can stop long work. */
import type { Layout } from 'bytewright/layout';
import { badBytes, type Field, fieldsOf, summaryOf } from '../../../../examples/formats/fields.js';
import { FORMATS, type Format, type FormatName } from '../../../../examples/formats/index.js';
import { readSlice } from '../convert.js';
import { changedSpans } from './changes.js';
import { type Calls, type Editable, PAGE, type Place, type Reply, type Request } from './protocol.js';
import { staleFields } from './stale.js';

const SLICE = 8 << 20;
const LONGEST_EDITED = 4096;

let name: FormatName;
let original: Uint8Array<ArrayBuffer>;
let current: Uint8Array<ArrayBuffer>;
let root: Field;
const editedPaths: string[][] = [];

const reply = (message: Reply): void => postMessage(message);

function fieldsAlong(place: Place): Field[] {
  const fields = [root];
  for (const index of place) fields.push(fields[fields.length - 1].child(index));
  return fields;
}

function placeOfFault(): Place {
  const place: Place = [];
  for (let field = root; field.count > 0 && field.child(field.count - 1).isFaulty; field = field.child(field.count - 1))
    place.push(field.count - 1);
  return place;
}

/** A derived field is not in its object, and a tag decides what its value is. */
function editableValue(outer: Field, { name: key, value }: Field): Editable | undefined {
  const isOwn = typeof outer.value !== 'object' || Object.hasOwn(outer.value ?? {}, key);
  if (root.isFaulty || !isOwn || key === 'tag') return undefined;
  if (typeof value === 'string' || value instanceof Uint8Array)
    return value.length <= LONGEST_EDITED ? value : undefined;
  return typeof value === 'object' ? undefined : (value as Editable | undefined);
}

function encodedWith(layout: Layout<unknown>, bytes: Uint8Array, keys: string[], value: Editable) {
  const whole = layout.decode(bytes) as Record<string, unknown>;
  const outer = keys.slice(0, -1).reduce((object, key) => object[key] as typeof whole, whole);
  outer[keys[keys.length - 1]] = value;
  return layout.encode(whole);
}

const calls: Calls = {
  async open(file, format) {
    original = new Uint8Array(file.size);
    for (let at = 0; at < file.size; at += SLICE) {
      reply({ progress: at / file.size });
      original.set(await readSlice(file, at, SLICE), at);
    }
    reply({ progress: 1 });
    name = format;
    const found = fieldsOf(FORMATS[name], original);
    [current, root] = [original, found.root];
    if (!found.error) return {};
    return { fault: { ...badBytes(found.error, file.size), message: found.error.message, place: placeOfFault() } };
  },

  rows(place, from) {
    const outer = fieldsAlong(place)[place.length];
    return Array.from({ length: Math.min(PAGE, outer.count - from) }, (_, i) => {
      const field = outer.child(from + i);
      const { start, end, count, isFaulty } = field;
      return {
        name: field.name,
        start,
        end,
        count,
        isFaulty,
        summary: summaryOf(field),
        value: editableValue(outer, field),
      };
    });
  },

  find(offset) {
    const place: Place = [];
    for (let outer = root; ; outer = outer.child(place[place.length - 1])) {
      let [low, high] = [0, outer.count];
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (outer.child(middle).end <= offset) low = middle + 1;
        else high = middle;
      }
      if (low === outer.count || outer.child(low).start > offset) return place;
      place.push(low);
    }
  },

  edit(place, value) {
    const { layout, columns }: Format = FORMATS[name];
    const fields = fieldsAlong(place).slice(1);
    const keys = fields.map((field) => field.name);
    // A typed array would wrap a value that does not fit, so a row of columns is encoded by itself.
    const row = keys[0] === columns?.name ? fields[1] : undefined;
    const bytes = row ? current.slice() : encodedWith(layout, current, keys, value);
    if (row && columns)
      bytes.set(encodedWith(columns.row, current.subarray(row.start, row.end), keys.slice(2), value), row.start);
    const found = fieldsOf(FORMATS[name], bytes);
    // What would not read back must not replace what does.
    if (found.error) throw found.error;
    [current, root] = [bytes, found.root];
    editedPaths.push(keys);
    const changed = changedSpans(original, bytes);
    const stale = changed.length > 0 ? staleFields(name, root, bytes, editedPaths) : [];
    return { file: new Blob([bytes]), changed, stale };
  },
};

addEventListener('message', async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await Reflect.apply(calls[method], calls, args) });
  } catch (error) {
    reply({ id, problem: (error as Error).message });
  }
});
