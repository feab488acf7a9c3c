/** What `inspect` finds in a file, as a tree for people: with the field that failed, and long lists made on demand. */
import { bytes } from 'bytewright';
import * as l from 'bytewright/layout';

/**
 * @import { CodecError } from 'bytewright'
 * @import { Format } from './index.js'
 *
 * @typedef {object} Field
 * @property {string} name Its key, or an item's index.
 * @property {number} start
 * @property {number} end
 * @property {unknown} value
 * @property {boolean} isFaulty Whether the error is at or inside it.
 * @property {number} count How many fields it has.
 * @property {(index: number) => Field} child
 */

/** A tag or a note that a layout works out, and that takes no bytes. */
const isUnwritten = (/** @type {l.Part} */ { name, start, end, value }) =>
  start === end && (name === 'tag' || value === undefined || value === null || typeof value === 'number');

const isObject = (/** @type {unknown} */ value) => typeof value === 'object' && !ArrayBuffer.isView(value);

/** @param {l.Part} part */
function partsOf({ start, end, value, parts }) {
  // `map` may have made one value of many parts, and `custom` an object of none.
  if (value !== undefined && !isObject(value)) return [];
  return parts ?? Object.entries(value ?? {}).map(([name, inner]) => ({ name, start, end, value: inner }));
}

/**
 * @param {l.Part} part
 * @param {number} shift How far into the file its offsets start.
 * @param {Set<l.Part>} faulty
 * @returns {Field}
 */
function fieldOf(part, shift, faulty) {
  const { name, start, end, value } = part;
  const parts = partsOf(part).filter((one) => faulty.has(one) || !isUnwritten(one));
  const child = (/** @type {number} */ index) => fieldOf(parts[index], shift, faulty);
  return {
    name,
    start: start + shift,
    end: end + shift,
    value,
    isFaulty: faulty.has(part),
    count: parts.length,
    child,
  };
}

/** The bytes that an error is about. */
export function badBytes(/** @type {CodecError} */ { code, offset = 0, bytes: shown }, /** @type {number} */ size) {
  return { start: offset, end: code === 'truncated' ? size : Math.min(size, offset + (shown?.length ?? 1)) };
}

/**
 * Follows the error's path, and adds the parts that it never finished.
 * @param {l.Part} root
 * @param {CodecError} error
 */
function followFault(root, error) {
  const bad = badBytes(error, root.end);
  const path = [root];
  for (const name of error.path?.match(/[^.[\]]+/g) ?? []) {
    const outer = path[path.length - 1];
    outer.parts ??= [];
    if (outer.parts.at(-1)?.name !== name) outer.parts.push({ name, ...bad, value: undefined });
    path.push(outer.parts[outer.parts.length - 1]);
  }
  for (const part of path) part.end = Math.max(part.end, bad.end);
  return new Set(path);
}

/**
 * @param {l.Layout<unknown>} layout
 * @param {Uint8Array} b
 */
function inspected(layout, b, name = '', shift = 0) {
  const { parts, error } = l.inspect(layout, b);
  const root = { name, start: 0, end: b.length, value: undefined, parts };
  return { root: fieldOf(root, shift, error ? followFault(root, error) : new Set()), error };
}

/**
 * @param {Format} format
 * @param {Uint8Array} file
 * @returns {{ root: Field, error: CodecError | undefined }}
 */
export function fieldsOf({ layout, columns }, file) {
  const { root, error } = inspected(layout, file);
  if (!columns) return { root, error };
  const size = /** @type {number} */ (columns.row.size);
  const row = (/** @type {number} */ index, start = columns.first + index * size) =>
    inspected(columns.row, file.subarray(start, start + size), String(index), start).root;
  const child = (/** @type {number} */ index) => {
    const field = root.child(index);
    if (field.name !== columns.name || file.length < columns.first) return field;
    const count = Math.floor((field.end - columns.first) / size) + (field.isFaulty ? 1 : 0);
    return { ...field, start: columns.first - 4, value: undefined, count, child: row };
  };
  return { root: { ...root, child }, error };
}

/** Controls, and marks that would reorder or hide the text around them, are escaped. */
const quoted = (/** @type {string} */ text) =>
  JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);

/**
 * The tag or name in a value, to tell an item from its neighbours.
 * @param {unknown} value
 * @returns {string[]}
 */
function labelsOf(value, depth = 0) {
  if (!value || !isObject(value) || Array.isArray(value) || depth > 2) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === 'string' && (key === 'tag' || key === 'name') ? [inner] : labelsOf(inner, depth + 1),
  );
}

/** A field's value in one short line. */
export function summaryOf(/** @type {Field} */ { value, count, child, start, end, isFaulty }) {
  if (typeof value === 'string') return quoted(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (value instanceof Uint8Array) {
    const shown = bytes.toHex(value.subarray(0, 8)).toUpperCase().replace(/..\B/g, '$& ');
    return value.length > 8 ? `${shown} … (${value.length} bytes)` : shown || 'no bytes';
  }
  if (value !== undefined && !isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value) || (count > 0 && child(0).name === '0')) return `${count} item${count === 1 ? '' : 's'}`;
  if (count === 0) return isFaulty ? 'cannot be read' : `${end - start} bytes`;
  return quoted(labelsOf(value).slice(0, 2).join(' ').slice(0, 60)).slice(1, -1);
}
