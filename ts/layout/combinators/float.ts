import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { getFloat16, putFloat16 } from '../../codecs/endian/short.js';
import { checkFloat } from '../../core/check.js';
import { readFloat16 } from '../../ports/reads/numbers.js';
import { readFloat32, readFloat64 } from '../../ports/reads/words.js';
import { writeFloat16 } from '../../ports/writes/numbers.js';
import { writeFloat32, writeFloat64 } from '../../ports/writes/words.js';
import { floatKind } from '../core/numbers.js';
import type { Columnar } from '../core/types.js';
import { layoutOf } from '../nodes/layout.js';
import { fixed, LossyNode, naturalAlignment } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';

export class FloatNode extends LossyNode {
  declare readonly size: number;

  constructor(size: 2 | 4 | 8) {
    super({ ...fixed(size, naturalAlignment(size)), acceptsAnyBytes: true, numberKind: floatKind(size) });
  }

  read({ input, order }: Reading): number {
    if (this.size === 4) return readFloat32(input, order);
    return this.size === 8 ? readFloat64(input, order) : readFloat16(input, order);
  }

  write({ output, order }: Assembler, value: unknown): void {
    if (this.size === 4) writeFloat32(output, value, order);
    else if (this.size === 8) writeFloat64(output, value, order);
    else writeFloat16(output, value, order);
  }

  override normalize(value: unknown): number {
    const number = checkFloat(value);
    if (this.size > 2) return this.size === 4 ? Math.fround(number) : number;
    const half = new Uint8Array(2);
    putFloat16(half, 0, number, OrderCode.big);
    return getFloat16(half, 0, OrderCode.big);
  }
}

/** An IEEE 754 float of 16 bits. */
export const float16: Columnar<number, Float32Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(2),
);

/** An IEEE 754 float of 32 bits. */
export const float32: Columnar<number, Float32Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(4),
);

/** An IEEE 754 float of 64 bits. */
export const float64: Columnar<number, Float64Array<ArrayBuffer>> = /* @__PURE__ */ layoutOf(
  /* @__PURE__ */ new FloatNode(8),
);
