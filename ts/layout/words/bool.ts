import { badData, badValue } from '../../core/error.js';
import type { Layout } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class BoolNode extends Node {
  constructor() {
    super();
    this.fixAt(1, false);
  }

  read({ input }: Reading): boolean {
    const at = input.need(1);
    const byte = input.bytes[at];
    if (byte > 1) throw badData('malformed', `Expected 0 or 1 for a boolean, got ${byte}`, input.offset);
    return input.passing(1, byte === 1);
  }

  write({ output }: Writing, value: unknown): void {
    if (typeof value !== 'boolean') throw badValue('type', 'a boolean', value);
    const at = output.claim(1);
    output.bytes[at] = +value;
  }
}

/** A byte that is 0 or 1. Another is `malformed`. */
export const bool: Layout<boolean> = /* @__PURE__ */ layoutOf(/* @__PURE__ */ new BoolNode());
