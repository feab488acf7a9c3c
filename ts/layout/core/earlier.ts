/**
 * Calling a user's function with the earlier fields. It gets a view of them, since a copy for each call would be slow.
 */

import { INSPECT } from '../../core/inspect.js';
import { List } from './list.js';
import { Field, type Place, type Scope } from './scope.js';
import { Unfilled } from './slot.js';

/** Stops a function that has looked at a field too early. Catching it changes nothing: see `ask`. */
const INTERRUPTION = /* @__PURE__ */ new Error(
  'This derived field has no value yet. The function will be called again',
);

/** One call of a function, and the target of its view. */
class Call {
  /** The first field that it looked at too early. */
  unfilled: Unfilled | undefined;

  constructor(readonly scope: Scope | undefined) {}

  /** Node prints a proxy's target without asking its traps. It calls this with the proxy. */
  [INSPECT](): object {
    return { ...this };
  }
}

/** A field's value. That of a struct also has its derived fields, as properties that are not enumerable. */
function shown(call: Call, field: Field): unknown {
  const { value, scope, index } = field;
  if (value instanceof Unfilled) {
    call.unfilled ??= value;
    throw INTERRUPTION;
  }
  const inner = scope.inner?.[index];
  if (!inner || typeof value !== 'object' || value?.constructor !== Object) return value;
  const object = { ...value };
  for (const [i, key] of inner.shape.keys.entries()) {
    const enumerable = Object.hasOwn(value, key);
    if (!enumerable || inner.inner?.[i])
      Object.defineProperty(object, key, { get: () => shown(call, new Field(inner, i)), enumerable });
  }
  return object;
}

const fieldIn = ({ scope }: Call, key: string | symbol): Field | undefined =>
  typeof key === 'string' ? scope?.find(key) : undefined;

const TRAPS: ProxyHandler<Call> = {
  get(call, key, view) {
    const field = fieldIn(call, key);
    return field ? shown(call, field) : Reflect.get(Object.prototype, key, view);
  },
  has: (call, key) => fieldIn(call, key) !== undefined || key in Object.prototype,
  ownKeys: ({ scope }) => scope?.allKeys() ?? [],
  getOwnPropertyDescriptor(call, key) {
    const field = fieldIn(call, key);
    return field && { get: () => shown(call, field), enumerable: true, configurable: true };
  },
  getPrototypeOf: () => Object.prototype,
  // A function may assign to its argument. That has no effect on the layout.
  set: () => true,
};

export type OfEarlier<T = unknown> = (fields: object, item: { index: number; items: unknown[] }) => T;

/** Calls `fn`. If it looks at a derived field that has no value yet, whatever it returns or throws is discarded. */
export function ask<T>(fn: OfEarlier<T>, { scope, list }: Place): T | Unfilled {
  const call = new Call(scope?.upTo(scope.count));
  try {
    const result = fn(new Proxy(call, TRAPS), list?.at(list.index) ?? new List([]));
    return call.unfilled ?? result;
  } catch (error) {
    if (call.unfilled) return call.unfilled;
    throw error;
  }
}
