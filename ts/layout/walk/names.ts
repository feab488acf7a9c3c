/** Finding the field that a name stands for. A name's dots reach into a struct, unless a key itself has them. */

import { noSuchField } from './faults.js';
import type { Field, Place } from './scope.js';
export type Named = Pick<Field, 'slot' | 'value' | 'asRead'> & Partial<Pick<Field, 'node'>>;

/** The first thing that `find` gives for a key that `name` starts with, the longest first, and what follows its dot. */
export function bySplitting<T>(name: string, find: (key: string, tail: string) => T | undefined): T | undefined {
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
    const found = find(name.slice(0, dot), name.slice(dot + 1));
    if (found !== undefined) return found;
  }
  return undefined;
}

function inValue(object: unknown, name: string): Named | undefined {
  if (typeof object !== 'object' || object === null) return undefined;
  const fields = object as Record<string, unknown>;
  if (Object.hasOwn(fields, name)) return { slot: undefined, value: fields[name], asRead: (value) => value };
  return bySplitting(name, (key, tail) => (Object.hasOwn(fields, key) ? inValue(fields[key], tail) : undefined));
}

function inField(field: Field | undefined, name: string): Named | undefined {
  if (!field) return undefined;
  const inner = field.scope.inner?.[field.index];
  const own = (key: string) => (inner?.shape.indices.has(key) ? inner.find(key) : undefined);
  // A struct that is absent has no flags set.
  const absent = () => (field.value === undefined ? inValue({ [name]: undefined }, name) : undefined);
  return (
    own(name) ?? bySplitting(name, (key, tail) => inField(own(key), tail)) ?? inValue(field.value, name) ?? absent()
  );
}

export function fieldNamed({ scope }: Place, name: string): Named {
  const field = scope?.find(name) ?? bySplitting(name, (key, tail) => inField(scope?.find(key), tail));
  if (!field) throw noSuchField(name);
  return field;
}
