import { CodecError, showBytes } from '../../core/error.js';
import { copyBytes } from '../../core/memory.js';
import type { Bytes } from '../../core/types.js';
import { checkMagic } from '../../ports/arguments.js';
import type { Input } from '../../ports/input.js';
import type { Mark } from '../draft/block.js';
import type { Until } from '../types.js';
import { described } from '../walk/checks.js';
import { faulty } from '../walk/faults.js';
import type { Reading } from '../walk/reading.js';
import type { Writing } from '../walk/writing.js';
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

  override least(): number {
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

  /** It asks for no byte past the first that differs, since a stream might never send that. */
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

  override readEnd({ input }: Reading): void {
    input.skip(this.terminator.length);
  }

  override endItems(walk: Writing, starts: readonly Mark[] = []): void {
    const { terminator } = this;
    walk.output.append(terminator);
    if (starts.length === 0) return;
    walk.checkFinally(starts[0], () => {
      const index = starts.findIndex((start) => startsWith(start.bytes(terminator.length), 0, terminator));
      if (index < 0) return;
      walk.enter(index);
      throw this.#early(walk, starts[index].offset);
    });
  }

  override endBytes(walk: Writing, start: Mark, unit: number): void {
    const { terminator } = this;
    const end = walk.block.mark();
    walk.output.append(terminator);
    walk.checkFinally(start, () => {
      const length = end.at - start.at;
      const found = indexOf(start.bytes(length + terminator.length), terminator, 0, unit);
      if (found < length) throw this.#early(walk, start.offset + found);
    });
  }

  #early(walk: Writing, offset: number): CodecError {
    walk.failedAt = offset;
    return new CodecError(
      'range',
      `Expected data that the terminator ${showBytes(this.terminator)} does not end early`,
    );
  }
}

/** The length of data that these bytes, or this ASCII text, end. They are consumed, and are not in the value. */
export function until(bytesOrAscii: Bytes | string): Until {
  const terminator = copyBytes(described(() => checkMagic(bytesOrAscii)));
  if (terminator.length === 0) throw faulty('Expected a terminator of at least one byte');
  return lengthOf({ isUntil: true }, new UntilCount(terminator));
}
