import { copyBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { checkMagic } from '../../ports/arguments.js';
import { expectBytes } from '../../ports/reads/bytes.js';
import type { Unseen } from '../types.js';
import { checkNoValue, described } from '../walk/checks.js';
import { layoutOf } from '../walk/layout.js';
import { Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';

export class MagicNode extends Node {
  override isUnseen = true;

  constructor(readonly bytes: Uint8Array) {
    super();
    this.fixAt(bytes.length, false);
  }

  read({ input }: Reading): void {
    expectBytes(input, this.bytes);
  }

  write({ output }: Writing, value: unknown): void {
    checkNoValue(value);
    output.append(this.bytes);
  }
}

/** These very bytes, or ASCII text. Others are `malformed`. */
export function magic(bytesOrAscii: Bytes | string): Unseen {
  return layoutOf(new MagicNode(copyBytes(described(() => checkMagic(bytesOrAscii)))));
}
