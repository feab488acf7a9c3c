/** What one read or write of a layout keeps track of. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { CodecError, describe } from '../../core/error.js';
import type { Input } from '../../ports/input.js';
import type { Output } from '../../ports/output.js';
import type { Part } from '../types.js';
import { tryReadWord, tryWriteWord, Word } from './short.js';

/** A field's key, or an item's index. */
export type Key = string | number;

/** What the walks need of a `Node`. */
export interface Walked {
  readonly size: number | null;
  read(walk: Reading): unknown;
  write(walk: Writing, value: unknown): void;
}

/** The fields of a struct so far. While writing, a derived one is a `Slot`. */
export interface Scope {
  readonly keys: readonly string[];
  readonly indices: ReadonlyMap<string, number>;
  readonly values: unknown[];
  readonly outer: Scope | undefined;
}

/** Where a prefix or a derived field goes, once its value is known. */
export class Slot {
  value: unknown;
  /** The bytes of one whose size varies, which are put in afterwards. */
  bytes: Uint8Array | undefined;

  constructor(
    readonly node: Walked,
    readonly order: OrderCode,
    readonly at: number,
  ) {}
}

/** Alignment, which has to be worked out again if bytes are put in before it. */
export interface Gap {
  readonly at: number;
  readonly end: number;
  readonly size: number;
}

const MOST_EMPTY_ITEMS = 1_000_000;

export function faulty(problem: string): CodecError {
  return new CodecError('type', problem);
}

export function noSuchField(name: string): CodecError {
  return faulty(`Expected an earlier field named ${describe(name)}`);
}

function known(value: unknown, key: string): unknown {
  if (!(value instanceof Slot)) return value;
  if (value.value !== undefined) return value.value;
  throw faulty(`Expected the derived field ${describe(key)} to be filled before it is used`);
}

export abstract class Walk {
  scope: Scope | undefined;
  /** How many `lazy` layouts it is inside, and how many layouts of any kind that comes to. */
  levels = 0;
  depth = 0;
  #emptyItems = 0;
  /** The keys that the last error has come out through, innermost first. */
  #keys: Key[] | undefined;

  constructor(
    public order: OrderCode,
    /** Where `align` counts from. */
    public start: number,
  ) {}

  /** An earlier field, or its slot. */
  find(name: string): unknown {
    for (let scope = this.scope; scope; scope = scope.outer) {
      const index = scope.indices.get(name);
      if (index !== undefined && index < scope.values.length) return scope.values[index];
    }
    throw noSuchField(name);
  }

  valueNamed(name: string): unknown {
    return known(this.find(name), name);
  }

  /** The earlier fields, for a function of them. */
  earlier(scope = this.scope): Record<string, unknown> {
    const fields = scope?.outer ? this.earlier(scope.outer) : {};
    scope?.values.forEach((value, i) => {
      const key = scope.keys[i];
      if (value instanceof Slot)
        Object.defineProperty(fields, key, { get: () => known(value, key), configurable: true });
      else if (scope.outer && key in fields) Object.defineProperty(fields, key, { value, enumerable: true });
      else fields[key] = value;
    });
    return fields;
  }

  /** Items of no size cost a false count nothing to claim, so they have a limit of their own. */
  countEmpty(count: number): void {
    this.#emptyItems += count;
    if (this.#emptyItems > MOST_EMPTY_ITEMS)
      throw new CodecError('limit', `Expected at most ${MOST_EMPTY_ITEMS} items of no size`);
  }

  /** Notes that `error` is leaving the field or item `key`. A walk ends with its first error. */
  leaving(key: Key, error: unknown): unknown {
    this.#keys ??= [];
    this.#keys.push(key);
    return error;
  }

  /** The error again, with its path. One from a layout that a function of the caller's ran has the end of that already. */
  named(error: CodecError, offset: number): CodecError {
    const { code, encoding, bytes, cause, path: inner } = error;
    const steps = (this.#keys ?? []).map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).reverse();
    const path = (steps.join('') + (inner ? inner.replace(/^(?!\[)/, '.') : '')).replace(/^\./, '');
    const problem = inner ? error.message.slice(inner.length + 2) : error.message;
    return new CodecError(code, path ? `${path}: ${problem}` : problem, {
      offset,
      path,
      ...(encoding && { encoding }),
      ...(bytes && { bytes }),
      ...(cause !== undefined && { cause }),
    });
  }
}

export class Reading extends Walk {
  /** The parts found so far at this level, while inspecting. */
  parts: Part[] | undefined;

  constructor(
    public input: Input,
    order: OrderCode,
  ) {
    super(order, input.position);
  }

  /** Reads a field or item. `word` is the node's, for a caller that has it at hand. */
  child(key: Key, node: Walked, word = Word.none): unknown {
    const { parts } = this;
    const number = parts === undefined ? tryReadWord(this.input, word, this.order) : undefined;
    if (number !== undefined) return number;
    try {
      return parts === undefined ? node.read(this) : this.#inspect(parts, key, node);
    } catch (error) {
      throw this.leaving(key, error);
    }
  }

  #inspect(siblings: Part[], key: Key, node: Walked): unknown {
    const { input } = this;
    const part: Part = { name: String(key), start: input.offset, end: -1, value: undefined };
    const parts: Part[] = [];
    this.parts = parts;
    try {
      part.value = node.read(this);
      part.end = input.offset;
      return part.value;
    } finally {
      this.parts = siblings;
      if (parts.length > 0) part.parts = parts;
      if (part.end < 0) part.end = parts.at(-1)?.end ?? -1;
      if (part.end >= 0) siblings.push(part);
    }
  }
}

export class Writing extends Walk {
  /** The open slots whose size varies, and the gaps after the first of them, since the start of the nearest `sized`. */
  marks: (Slot | Gap)[] = [];

  constructor(
    /** A draft, so that all of it is in its buffer. */
    readonly output: Output,
    order: OrderCode,
  ) {
    super(order, 0);
  }

  /** Makes room at once for items of a known size, which saves growing again and again. Their number may be false. */
  expect(size: number | null, count: number): void {
    const { output } = this;
    const total = (size ?? 0) * count;
    if (total > 1024 && total <= Math.min(2 ** 28, output.limit - output.position)) output.reserve(total);
  }

  /** Writes a field or item. */
  child(key: Key, node: Walked, value: unknown, word = Word.none): void {
    if (tryWriteWord(this.output, word, this.order, value)) return;
    try {
      node.write(this, value);
    } catch (error) {
      throw this.leaving(key, error);
    }
  }
}
