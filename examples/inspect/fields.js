/** A file's fields as a tree for people. Each is made when it is asked for, since there can be millions. */
import { inspectMarked } from './faults.js';
import { isUnion, keysOf, membersOf, reaches } from './members.js';

/**
 * @import { Format } from '../formats/index.js'
 * @import { Marked } from './faults.js'
 * @import { Member } from './members.js'
 *
 * @typedef {object} Field
 * @property {string} name Its key, or an item's index.
 * @property {string[]} keys The way to it in the file's value.
 * @property {number} start
 * @property {number} end
 * @property {unknown} value For a signature or padding, its bytes.
 * @property {boolean} isFaulty Whether the error or a wrong checksum is at or inside it.
 * @property {boolean} isWrong Whether it is a wrong checksum.
 * @property {number | undefined} target For an offset, where it leads.
 * @property {number} count How many fields it has.
 * @property {(index: number) => Field} child
 * @property {(offset: number) => number} indexAt Of the field that has the byte, or -1.
 *
 * @typedef {object} Source
 * @property {Uint8Array} b What was inspected.
 * @property {number} shift How far into the file that starts.
 * @property {Format['offsets']} offsets
 */

/**
 * @param {Marked | undefined} part
 * @param {string} key
 */
const partNamed = (part, key) => part?.parts?.find(({ name }) => name === key);

/**
 * @param {Member} part
 * @param {string[]} keys
 * @param {Source} source
 * @returns {Field}
 */
function fieldOf(part, keys, source) {
  const { name, start, end, isFaulty = false } = part;
  const { b, shift, offsets } = source;
  const members = membersOf(part);
  if (isUnion(part) && members.length === 1 && members[0].name === 'value')
    return fieldOf({ ...members[0], name, start }, [...keys, 'value'], source);
  const hasOnlyBytes = part.value === undefined && members.length === 0 && !isFaulty;
  return {
    name,
    keys,
    start: start + shift,
    end: end + shift,
    value: hasOnlyBytes ? b.subarray(start, end) : part.value,
    isFaulty,
    isWrong: part.error !== undefined,
    target: part.target,
    count: members.length,
    child(index) {
      const member = members[index];
      const target = member.target ?? offsets?.[member.name]?.split('.').reduce(partNamed, part)?.start;
      return fieldOf({ ...member, target }, [...keys, ...keysOf(member)], source);
    },
    indexAt: (offset) => members.findIndex((member) => reaches(member, offset - shift)),
  };
}

/**
 * `inspect` shows columns as one part. This gives them their rows.
 * @param {Field} field
 * @param {NonNullable<Format['columns']>} columns
 * @param {Uint8Array} file
 * @returns {Field}
 */
function withRows(field, { row, first }, file) {
  const size = /** @type {number} */ (row.size);
  const child = (/** @type {number} */ index) => {
    const [name, shift] = [String(index), first + index * size];
    const b = file.subarray(shift, shift + size);
    return fieldOf({ ...inspectMarked(row, b).whole, name }, [...field.keys, name], { b, shift, offsets: {} });
  };
  const count = Math.floor((field.end - first) / size) + (field.isFaulty ? 1 : 0);
  const indexAt = (/** @type {number} */ offset) => (offset < first ? -1 : Math.floor((offset - first) / size));
  return { ...field, start: first - 4, value: undefined, count, child, indexAt };
}

/**
 * @param {Format} format
 * @param {Uint8Array} file
 */
export function fieldsOf({ layout, columns, offsets }, file) {
  const found = inspectMarked(layout, file);
  const root = fieldOf(found.whole, [], { b: file, shift: 0, offsets });
  const child = (/** @type {number} */ index) => {
    const field = root.child(index);
    return columns && field.name === columns.name && file.length >= columns.first
      ? withRows(field, columns, file)
      : field;
  };
  return { ...found, root: { ...root, child } };
}
