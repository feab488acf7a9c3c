/** Errors in a description, and adding the field's path and offset to any error. */

import { CodecError, describe } from '../../core/error.js';

/** A field's key, or an item's index. */
export type Key = string | number;

/** The key of the padding at the end of an aligned struct. It belongs to no field, so paths leave it out. */
export const NO_KEY = '';

/** An error in the description of a format, as opposed to one in its data. Say what the user should change. */
export function schemaError(message: string): CodecError {
  return new CodecError('type', message);
}

export function noSuchField(name: string): CodecError {
  return schemaError(
    `Expected an earlier field named ${describe(name)}, but there is none in this struct or in those around it. ` +
      'Check the spelling, and that the field comes first',
  );
}

export function misplacedDerived(key?: string): CodecError {
  return schemaError(
    `Expected ${key === undefined ? 'derived()' : `the derived() of ${describe(key)}`} to be directly a field of a struct, ` +
      'where a later field can fill it. Put it outermost, as in derived(optional(condition, layout)), ' +
      'or give it a function, as in derived(layout, fn)',
  );
}

export function pointerVaries(): CodecError {
  return schemaError(
    'Expected a pointer to have a fixed size, since its own size would move its target. Use a layout such as uint32',
  );
}

interface Location {
  /** The message, with no path or offset. */
  readonly problem: string;
  readonly path: readonly Key[];
  /**
   * Set if the layout that failed was called from a function inside another. That walk will put its own path in front.
   */
  readonly caller: object | undefined;
}

const locations = /* @__PURE__ */ new WeakMap<CodecError, Location>();

/** Removes the offset from a message. For a character that cannot be written, it is kept as an index in the string. */
function problemOf({ message, encoding }: CodecError, isWriting: boolean): string {
  return message.replace(/ \(at offset (\d+)\)$/, isWriting && encoding ? ' at index $1' : '');
}

interface FailedWalk {
  readonly path: readonly Key[];
  readonly caller: object | undefined;
  readonly isWriting: boolean;
}

/** Adds the path and offset to `error`. It changes the error in place, because that may be of the user's own class. */
export function locate(error: CodecError, walk: FailedWalk, offset: number): CodecError {
  const earlier = locations.get(error);
  const problem = earlier?.problem ?? problemOf(error, walk.isWriting);
  const keys = [...walk.path.filter((key) => key !== NO_KEY), ...(earlier?.caller === walk ? earlier.path : [])];
  locations.set(error, { problem, path: keys, caller: walk.caller });

  const path = keys.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
  const message = `${path ? `${path}: ` : ''}${problem} (at offset ${offset})`;
  const stack = error.stack?.replace(error.message, () => message);
  // Unlike an assignment, this does not throw for a frozen error.
  for (const [key, value] of Object.entries({ path, offset, message, stack })) Reflect.set(error, key, value);
  return error;
}
