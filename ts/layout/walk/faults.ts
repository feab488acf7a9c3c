/** Gives an error the path and the offset of its field. */

import { CodecError, describe } from '../../core/error.js';
/** A field's key, or an item's index. */
export type Key = string | number;

/** Of padding that belongs to no field. A path leaves it out. */
export const NO_KEY = '';

export function faulty(problem: string): CodecError {
  return new CodecError('type', problem);
}

export function noSuchField(name: string): CodecError {
  return faulty(`Expected an earlier field named ${describe(name)}`);
}

interface Naming {
  /** The message, with no path or offset. */
  readonly problem: string;
  readonly path: readonly Key[];
  /** The walk whose function ran the layout that failed, and which adds its own path in front. */
  readonly caller: object | undefined;
}

const namings = /* @__PURE__ */ new WeakMap<CodecError, Naming>();

/** The offset of a character that cannot be written is its index in the string. */
function problemOf({ message, encoding }: CodecError, isWriting: boolean): string {
  return message.replace(/ \(at offset (\d+)\)$/, isWriting && encoding ? ' at index $1' : '');
}

interface Failed {
  readonly path: readonly Key[];
  readonly caller: object | undefined;
  readonly isWriting: boolean;
}

/** It changes the error itself, which may be of the caller's own class, and may have been thrown before. */
export function locate(error: CodecError, walk: Failed, offset: number): CodecError {
  const earlier = namings.get(error);
  const problem = earlier?.problem ?? problemOf(error, walk.isWriting);
  const keys = [...walk.path.filter((key) => key !== NO_KEY), ...(earlier?.caller === walk ? earlier.path : [])];
  namings.set(error, { problem, path: keys, caller: walk.caller });

  const path = keys.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
  const message = `${path ? `${path}: ` : ''}${problem} (at offset ${offset})`;
  const stack = error.stack?.replace(error.message, () => message);
  // Unlike an assignment, this leaves a frozen error as it is.
  for (const [key, value] of Object.entries({ path, offset, message, stack })) Reflect.set(error, key, value);
  return error;
}
