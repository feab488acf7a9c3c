import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Draft } from '../../ports/writes/draft.js';
import { Block, Frame, type Mark } from '../draft/block.js';
import type { Key } from './faults.js';
import { tryWriteWord, Word } from './short.js';
import { Walk } from './walk.js';
/** What a walk needs of a `Node` to write it. */
export interface Writable {
  readonly size: number | null;
  readonly least: number;
  readonly word: Word;
  write(walk: Writing, value: unknown): void;
}

export class Writing extends Walk {
  readonly isWriting = true;
  block: Block;
  frame: Frame = new Frame(undefined, 0);
  /** The offset for an error that is not about where the next byte goes. */
  failedAt: number | undefined;

  constructor(
    /** The block's. All of a draft is in its buffer. */
    public output: Draft,
    order: OrderCode,
  ) {
    super(order);
    this.block = new Block(output);
  }

  /** Makes room at once for items of a known size, which saves growing again and again. Their number may be false. */
  expect(size: number | null, count: number): void {
    const { output } = this;
    const total = (size ?? 0) * count;
    if (total > 1024 && total <= Math.min(2 ** 28, output.limit - output.position)) output.reserve(total);
  }

  /** Writes a field or item. */
  child(key: Key, node: Writable, value: unknown, word = Word.none): void {
    if (tryWriteWord(this.output, word, this.order, value)) return;
    const { path } = this;
    path.push(key);
    node.write(this, value);
    path.pop();
  }

  /** Writes what a wrapper wraps. */
  inner(node: Writable, value: unknown): void {
    this.depth++;
    node.write(this, value);
    this.depth--;
  }

  /** Runs `job`, where an error is at `offset` unless it is in a field elsewhere. */
  failingAt(offset: number, job: () => void): void {
    const { output } = this;
    try {
      job();
    } catch (error) {
      if (this.output === output) this.failedAt ??= offset;
      throw error;
    }
  }

  /** `job`, to be run at any time as if the walk were still here. An error in it is at `mark`. */
  later<A = void>(mark: Mark, job: (argument: A) => void): (argument: A) => void {
    const [path, scope, order] = [this.path.slice(), this.scope?.upTo(this.scope.count), this.order];
    return (argument) => {
      const [pathNow, scopeNow, orderNow] = [this.path, this.scope, this.order];
      this.path = path;
      this.scope = scope;
      this.order = order;
      this.failingAt(mark.offset, () => job(argument));
      this.path = pathNow;
      this.scope = scopeNow;
      this.order = orderNow;
    };
  }
}
