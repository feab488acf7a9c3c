import { bytes } from 'bytewright';
import { isObject } from './members.js';

/** @import { Field } from './fields.js' */

/** Controls, and marks that would reorder or hide the text around them, are escaped. */
const quoted = (/** @type {string} */ text) =>
  JSON.stringify(text).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`);

/**
 * The tags and names in a value, to tell an item from its neighbours.
 * @param {unknown} value
 * @returns {string[]}
 */
function labelsOf(value, depth = 0) {
  if (!value || !isObject(value) || Array.isArray(value) || depth > 2) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === 'string' && (key === 'tag' || key === 'name') ? [inner] : labelsOf(inner, depth + 1),
  );
}

/** @param {Field} field */
function describe({ value, count, child, isFaulty }) {
  if (typeof value === 'string') return quoted(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (value instanceof Uint8Array) {
    const shown = bytes.toHex(value.subarray(0, 8)).toUpperCase().replace(/..\B/g, '$& ');
    return value.length > 8 ? `${shown} … (${value.length} bytes)` : shown || 'no bytes';
  }
  if (value !== undefined && !isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  const items = Array.isArray(value) ? value.length : count > 0 && child(0).name === '0' ? count : undefined;
  if (items !== undefined) return `${items} item${items === 1 ? '' : 's'}`;
  if (count === 0 && isFaulty) return 'cannot be read';
  return quoted(labelsOf(value).slice(0, 2).join(' ').slice(0, 60)).slice(1, -1);
}

/** A field's value in one short line. */
export const summaryOf = (/** @type {Field} */ field) => `${describe(field)}${field.isWrong ? ' (wrong)' : ''}`;
