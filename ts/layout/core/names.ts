/** Finding the field that a name refers to. Dots in a name reach into a struct, unless a key itself contains them. */

import { noSuchField } from './errors.js';
import type { Field, Place } from './scope.js';
import { Unfilled } from './slot.js';

/** A field of a struct, or just a property of some field's value. */
export type Named = Pick<Field, 'slot' | 'value' | 'normalize'> & Partial<Pick<Field, 'node'>>;

/** Tries each way to split `name` at a dot, the longest key first, until `find` gives something. */
export function bySplitting<T>(name: string, find: (key: string, tail: string) => T | undefined): T | undefined {
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    const found = find(name.slice(0, dot), name.slice(dot + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}

const property = (value: unknown): Named => ({ slot: undefined, value, normalize: (given) => given });

function inValue(object: unknown, name: string): Named | undefined {
  if (typeof object !== 'object' || object === null) return undefined;
  const fields = object as Record<string, unknown>;
  if (Object.hasOwn(fields, name)) return property(fields[name]);
  return bySplitting(name, (key, tail) => (Object.hasOwn(fields, key) ? inValue(fields[key], tail) : undefined));
}

function inField(field: Field | undefined, name: string): Named | undefined {
  if (!field) return undefined;
  const inner = field.scope.inner?.[field.index];
  const own = (key: string) => (inner?.shape.indices.has(key) ? inner.find(key) : undefined);
  const found = own(name) ?? bySplitting(name, (key, tail) => inField(own(key), tail));
  if (found) return found;
  const { value } = field;
  // If a struct is absent, or has no value yet, the same goes for its fields.
  return value === undefined || value instanceof Unfilled ? property(value) : inValue(value, name);
}

export function fieldNamed({ scope }: Place, name: string): Named {
  const field = scope?.find(name) ?? bySplitting(name, (key, tail) => inField(scope?.find(key), tail));
  if (!field) throw noSuchField(name);
  return field;
}

/**
 * Fills `field` with `value` if it is a derived field that is still empty. Returns what the field will be read as,
 * though an integer may be either a number or a bigint, or else `Unfilled`.
 */
export function supply(field: Named, value: unknown): unknown {
  const { slot } = field;
  if (slot?.isFilled !== false) return field.value;
  slot.fill(value);
  return field.node?.isInteger ? value : field.value;
}
