/** A CRC by its parameters. cpp/include/bytewright/checksum.hpp says what its state is. */

import { CRC_SEATS } from '../../bridge/generated/vocabulary.js';
import { runToState, type Update } from '../../bridge/run.js';
import { theWindow } from '../../bridge/window.js';
import { asBytes } from '../../core/memory.js';
import type { CrcModel } from '../../core/types.js';
import { checkPrevious } from './arguments.js';
import { crcTables, shortCrc } from './short.js';

/** The low `width` bits, last first. */
function reflected(bits: number, width: number): number {
  let mirror = 0;
  for (let i = 0; i < width; i++) mirror = (mirror << 1) | ((bits >>> i) & 1);
  return mirror;
}

function withBytesReversed(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

/** Up to this many bytes, the short path is done before a call into the wasm would be. */
export const SHORT_FRAME = 256;

/** The CRCs whose tables the wasm has. They give up their seats in turn. */
const seated: Crc[] = [];
let nextSeat = 0;

export class Crc {
  readonly #model: CrcModel<number>;
  readonly #first: number;
  readonly #most: number;
  #tables: Int32Array | undefined;
  #seat = 0;
  readonly #update: Update = (wasm, state, length) => wasm.updateCrc(this.#seat, state, length);

  constructor(model: CrcModel<number>) {
    const { width, init, refin } = model;
    this.#model = model;
    this.#most = 2 ** width - 1;
    this.#first = this.#toState(refin ? reflected(init, width) : init);
  }

  of(b: unknown, previous: unknown): number {
    const { xorout } = this.#model;
    const bytes = asBytes(b);
    const state =
      previous === undefined ? this.#first : this.#toState(this.#turned(checkPrevious(previous, this.#most) ^ xorout));
    const next = bytes.length <= SHORT_FRAME ? this.#inShort(state, bytes) : this.#inWasm(state, bytes);
    return (this.#turned(this.#toRegister(next)) ^ xorout) >>> 0;
  }

  /** Between the order of bits going in and that coming out. */
  #turned(register: number): number {
    const { width, refin, refout } = this.#model;
    return refin === refout ? register : reflected(register, width);
  }

  #toState(register: number): number {
    const { width, refin } = this.#model;
    return refin ? register | 0 : withBytesReversed(register << (32 - width));
  }

  #toRegister(state: number): number {
    const { width, refin } = this.#model;
    return refin ? state : withBytesReversed(state) >>> (32 - width);
  }

  #inShort(state: number, bytes: Uint8Array): number {
    this.#tables ??= crcTables((byte) => this.#addedBy(byte));
    return shortCrc(this.#tables, state, bytes);
  }

  #addedBy(byte: number): number {
    const { width, poly, refin } = this.#model;
    let bits = (refin ? reflected(byte, 8) : byte) << 24;
    for (let i = 0; i < 8; i++) bits = (bits << 1) ^ (bits < 0 ? poly << (32 - width) : 0);
    return refin ? reflected(bits, 32) : withBytesReversed(bits);
  }

  #inWasm(state: number, bytes: Uint8Array): number {
    this.#takeSeat();
    return runToState(this.#update, bytes, state);
  }

  #takeSeat(): void {
    if (seated[this.#seat] !== this) {
      const { width, poly, refin } = this.#model;
      theWindow().wasm.seatCrc(nextSeat, width, poly, refin);
      this.#seat = nextSeat;
      seated[nextSeat] = this;
      nextSeat = (nextSeat + 1) % CRC_SEATS;
    }
  }
}
