import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { getFloat16, putFloat16 } from '../../codecs/endian/short.js';
import { checkFloat } from '../../core/check.js';
import { readFloat16 } from '../../ports/reads/numbers.js';
import { readFloat32, readFloat64 } from '../../ports/reads/words.js';
import { writeFloat16 } from '../../ports/writes/numbers.js';
import { writeFloat32, writeFloat64 } from '../../ports/writes/words.js';
import type { Columnar } from '../types.js';
import { layoutOf } from '../walk/layout.js';
import { Node, naturalAlignment } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { FLOAT_WORD } from '../walk/short.js';
import type { Writing } from '../walk/writing.js';

export class FloatNode extends Node {
  declare size: number;

  constructor(size: 2 | 4 | 8) {
    super();
    this.fixAt(size, true);
    if (size > 2) this.word = size + FLOAT_WORD;
  }

  read({ input, order }: Reading): number {
    if (this.size === 4) return readFloat32(input, order);
    return this.size === 8 ? readFloat64(input, order) : readFloat16(input, order);
  }

  write({ output, order }: Writing, value: unknown): void {
    if (this.size === 4) writeFloat32(output, value, order);
    else if (this.size === 8) writeFloat64(output, value, order);
    else writeFloat16(output, value, order);
  }

  override alignment(): number {
    return naturalAlignment(this.size);
  }

  override asRead(value: unknown): number {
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
