/** One fixed-size number, whose value has been checked, to a port. ../reads/numbers.ts says why these repeat themselves. */
import { OrderCode } from '../../bridge/generated/vocabulary.js';
import { checkOrder, checkOrderFits } from '../../codecs/endian/order.js';
import * as fixed from '../../codecs/endian/short.js';
import type { Order } from '../../core/types.js';
import type { Output } from '../output.js';

export function checkWideOrder(order: Order | undefined, usual: OrderCode): OrderCode {
  const code = order === undefined ? usual : checkOrder(order);
  checkOrderFits(code, 2);
  return code;
}

export function write16(output: Output, value: number, order: Order | undefined, usual: OrderCode): void {
  const { held } = output;
  if (order === undefined && usual <= OrderCode.big && held <= output.wordsEnd - 2) {
    try {
      output.view.setUint16(held, value, usual === OrderCode.little);
      output.held = (held + 2) | 0;
      return;
    } catch {}
  }
  writeAny16(output, value, checkWideOrder(order, usual));
}

function writeAny16(output: Output, value: number, order: OrderCode): void {
  const at = output.claim(2);
  fixed.put16(output.bytes, at, value, order);
}

export function write32(output: Output, value: number, order: Order | undefined, usual: OrderCode): void {
  const { held } = output;
  if (order === undefined && usual <= OrderCode.big && held <= output.wordsEnd - 4) {
    try {
      output.view.setUint32(held, value, usual === OrderCode.little);
      output.held = (held + 4) | 0;
      return;
    } catch {}
  }
  writeAny32(output, value, checkWideOrder(order, usual));
}

function writeAny32(output: Output, value: number, order: OrderCode): void {
  const at = output.claim(4);
  fixed.put32(output.bytes, at, value, order);
}

export function write64(output: Output, value: bigint, order: Order | undefined, usual: OrderCode): void {
  const { held } = output;
  if (order === undefined && usual <= OrderCode.big && held <= output.wordsEnd - 8) {
    try {
      output.view.setBigUint64(held, value, usual === OrderCode.little);
      output.held = (held + 8) | 0;
      return;
    } catch {}
  }
  writeAny64(output, value, checkWideOrder(order, usual));
}

function writeAny64(output: Output, value: bigint, order: OrderCode): void {
  const at = output.claim(8);
  fixed.putBig64(output.bytes, at, value, order);
}

export function writeFloat32(output: Output, value: number, order: Order | undefined, usual: OrderCode): void {
  const { held } = output;
  if (order === undefined && usual <= OrderCode.big && held <= output.wordsEnd - 4) {
    try {
      output.view.setFloat32(held, value, usual === OrderCode.little);
      output.held = (held + 4) | 0;
      return;
    } catch {}
  }
  writeAnyFloat32(output, value, checkWideOrder(order, usual));
}

function writeAnyFloat32(output: Output, value: number, order: OrderCode): void {
  const at = output.claim(4);
  fixed.putFloat32(output.bytes, at, value, order);
}

export function writeFloat64(output: Output, value: number, order: Order | undefined, usual: OrderCode): void {
  const { held } = output;
  if (order === undefined && usual <= OrderCode.big && held <= output.wordsEnd - 8) {
    try {
      output.view.setFloat64(held, value, usual === OrderCode.little);
      output.held = (held + 8) | 0;
      return;
    } catch {}
  }
  writeAnyFloat64(output, value, checkWideOrder(order, usual));
}

function writeAnyFloat64(output: Output, value: number, order: OrderCode): void {
  const at = output.claim(8);
  fixed.putFloat64(output.bytes, at, value, order);
}
