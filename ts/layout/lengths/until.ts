import { CodecError, showBytes } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { checkMagic } from '../../ports/arguments.js';
import type { Input } from '../../ports/input.js';
import { inDescription } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import type { Until } from '../core/types.js';
import type { Reading } from '../read/reading.js';
import { type Assembler, bytesAt, type Mark, offsetOf } from '../write/assembler.js';
import { Count, lengthOf, OPEN } from './count.js';

function startsWith(bytes: Uint8Array, at: number, terminator: Uint8Array): boolean {
  for (let i = 0; i < terminator.length; i++) if (bytes[at + i] !== terminator[i]) return false;
  return true;
}

/** The first index of `terminator` from `from` on that is a multiple of `unit`, or -1. */
function indexOf(bytes: Uint8Array, terminator: Uint8Array, from: number, unit: number): number {
  for (let at = bytes.indexOf(terminator[0], from); at >= 0; at = bytes.indexOf(terminator[0], at + 1))
    if (at % unit === 0 && startsWith(bytes, at, terminator)) return at;
  return -1;
}

class UntilCount extends Count {
  override readonly watchesItems = true;

  constructor(readonly terminator: Uint8Array) {
    super();
  }

  override minSize(): number {
    return this.terminator.length;
  }

  read(): number {
    return OPEN;
  }

  readBytes({ input }: Reading, each: number, unit = each): number {
    const { terminator } = this;
    for (let seen = 0; input.has(seen + terminator.length); seen = input.available - terminator.length + 1) {
      const length = indexOf(input.peek(input.available), terminator, seen, unit);
      if (length >= 0) return length;
    }
    throw this.#missing(input);
  }

  /** It stops at the first byte that differs from the terminator, since a stream might never send the next one. */
  override hasMore({ input }: Reading): boolean {
    const { terminator } = this;
    for (let i = 0; i < terminator.length; i++) {
      if (!input.has(i + 1)) throw this.#missing(input);
      if (input.bytes[input.at + i] !== terminator[i]) return true;
    }
    return false;
  }

  #missing(input: Input): CodecError {
    return input.truncated(`data that ends with ${showBytes(this.terminator)}`);
  }

  override dataIn(bytes: Uint8Array): Uint8Array {
    return bytes.subarray(0, -this.terminator.length);
  }

  override readEnd({ input }: Reading): void {
    input.skip(this.terminator.length);
  }

  override endItems(assembler: Assembler, starts: readonly Mark[] = []): void {
    const { terminator } = this;
    assembler.output.append(terminator);
    if (starts.length === 0) return;
    assembler.checkFinally(starts[0], () => {
      const index = starts.findIndex((start) => startsWith(bytesAt(start, terminator.length), 0, terminator));
      if (index < 0) return;
      assembler.enter(index);
      throw this.#early(assembler, offsetOf(starts[index]));
    });
  }

  override endBytes(assembler: Assembler, start: Mark, unit: number): void {
    const { terminator } = this;
    const end = assembler.mark();
    assembler.output.append(terminator);
    assembler.checkFinally(start, () => {
      const length = end.at - start.at;
      const found = indexOf(bytesAt(start, length + terminator.length), terminator, 0, unit);
      if (found < length) throw this.#early(assembler, offsetOf(start) + found);
    });
  }

  #early(assembler: Assembler, offset: number): CodecError {
    assembler.failedAt = offset;
    return new CodecError(
      'range',
      `Expected data without the terminator ${showBytes(this.terminator)}, since reading would stop there`,
    );
  }
}

/**
 * A length for data that ends with a terminator, given as bytes or ASCII text. The terminator is not part of the value.
 */
export function until(bytesOrAscii: Bytes | string): Until {
  const terminator = copyBytes(inDescription(() => checkMagic(bytesOrAscii)));
  if (terminator.length === 0) throw schemaError('Expected a terminator of at least one byte');
  return lengthOf({ isUntil: true }, new UntilCount(terminator));
}
