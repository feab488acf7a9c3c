import { Dec64 } from '../../codecs/dec64/index.js';
import type { Layout } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
import { IntegerNode } from './integer.js';

class Dec64Node extends Node {
  constructor() {
    super([new IntegerNode(8, false, true)]);
    this.fixAt(8, true);
  }

  read(walk: Reading): Dec64 {
    return Dec64.fromBits(this.children[0].read(walk) as bigint);
  }

  write(walk: Writing, value: unknown): void {
    this.children[0].write(walk, Dec64.from(value as Dec64).bits);
  }

  override alignment(): number {
    return 8;
  }

  override asRead(value: unknown): Dec64 {
    return Dec64.from(value as Dec64);
  }
}

/** A DEC64 word, as a 64-bit integer in the layout's order. */
export const dec64: Layout<Dec64, Dec64 | number | bigint | string> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new Dec64Node(),
);
