/** What `edit` remembers about each field of the old bytes, so that writing can keep what the value does not hold. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Key } from './errors.js';

/** The steps from a node to what it holds, besides the keys of its fields. */
export const INNER: unique symbol = /* @__PURE__ */ Symbol();
/** A length prefix, a flag or a pointer. */
export const HEAD: unique symbol = /* @__PURE__ */ Symbol();

export type Step = Key | typeof INNER | typeof HEAD;

export interface Trace {
  /** What it was read as. The user's function gets another copy, so this one never changes. */
  readonly value: unknown;
  /** The same for the layout inside it, and for its head. */
  readonly innerValue: unknown;
  readonly headValue: unknown;
  readonly order: OrderCode;
  /** Its bytes after any head. */
  readonly bytes: Uint8Array;
  readonly headBytes: Uint8Array;
  /** For a derived field: whether a later field took its length, tag or flag from it. */
  readonly wasUsed: boolean;
  /** Whatever else its node wanted to remember. */
  note: unknown;

  /** The trace of something inside it. A field that would be written the same in any case has none. */
  at(step: Step): Trace | undefined;
}
