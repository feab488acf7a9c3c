import { copyBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { checkMagic } from '../../ports/arguments.js';
import { expectBytes } from '../../ports/reads/bytes.js';
import { checkNoValue, inDescription } from '../core/checks.js';
import type { Unseen } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { fixed, LeafNode } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class MagicNode extends LeafNode {
  constructor(readonly bytes: Uint8Array) {
    super({ ...fixed(bytes.length, 1), isOmitted: true });
  }

  read({ input }: Reading): void {
    expectBytes(input, this.bytes);
  }

  write({ output }: Assembler, value: unknown): void {
    checkNoValue(value);
    output.append(this.bytes);
  }
}

/**
 * A signature: exactly these bytes, or this ASCII text. It is left out of the object, and anything else is `malformed`.
 */
export function magic(bytesOrAscii: Bytes | string): Unseen {
  return layoutOf(new MagicNode(copyBytes(inDescription(() => checkMagic(bytesOrAscii)))));
}
