/** Which parts are fields of the format, as its own specification would list them. */

/**
 * @import { Marked } from './faults.js'
 *
 * @typedef {object} Extras
 * @property {string[]} [keys] How it is reached in the outer value, if not by its name.
 * @property {number | undefined} [target] For an offset, where it leads.
 *
 * @typedef {Marked & Extras} Member
 */

export const isObject = (/** @type {unknown} */ value) => typeof value === 'object' && !ArrayBuffer.isView(value);

export const keysOf = (/** @type {Member} */ { keys, name }) => keys ?? [name];

export const isUnion = (/** @type {Marked} */ { parts = [] }) =>
  parts.at(-1)?.name === 'value' && (parts.length === 1 || (parts.length === 2 && parts[0].name === 'tag'));

/** Empty text is shown, so that it can be filled in. */
const isShown = (/** @type {Marked} */ { isFaulty, isPeek, start, end, pointer, name, value }) =>
  isFaulty || (!isPeek && (end > start || pointer || (value === '' && name !== 'tag')));

/**
 * @param {Marked} part
 * @returns {Marked[]}
 */
function partsOf({ start, end, value, parts }) {
  // `map` may have made one value of many parts, or an object of none.
  if (value !== undefined && !isObject(value)) return [];
  return parts ?? Object.entries(value ?? {}).map(([name, inner]) => ({ name, start, end, value: inner }));
}

/**
 * A pointer that stands in its target's place gets a line of its own.
 * @param {Marked} part
 * @returns {Member | Member[]}
 */
function withPointer(part) {
  const { name, start, pointer } = part;
  if (!pointer) return part;
  const offset = { ...pointer, name: `${name} offset`, keys: [name, 'offset'], value: start, target: start };
  return [offset, part];
}

/**
 * A union's are its tag and those of its value.
 * @param {Marked} part
 * @returns {Member[]}
 */
export function membersOf(part) {
  const members = partsOf(part).filter(isShown).flatMap(withPointer);
  if (!isUnion(part)) return members;
  return members.flatMap((member) => {
    const inner = member.name === 'value' ? membersOf(member) : [];
    return inner.length === 0 ? member : inner.map((one) => ({ ...one, keys: ['value', ...keysOf(one)] }));
  });
}

/**
 * Whether the byte is its own, or that of a target inside it.
 * @param {Marked} part
 * @param {number} offset
 * @returns {boolean}
 */
export function reaches({ start, end, isPeek, parts = [] }, offset) {
  return !isPeek && ((start <= offset && offset < end) || parts.some((inner) => reaches(inner, offset)));
}
