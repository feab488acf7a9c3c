import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Draft } from '../../ports/writes/draft.js';
import { Block, Frame, type Mark, type Origin } from '../draft/block.js';
import type { Key } from './faults.js';
import type { List } from './list.js';
import type { Scope } from './scope.js';
import { tryWriteWord, Word } from './short.js';
import { Walk } from './walk.js';
/** What a walk needs of a `Node` to write it. */
export interface Writable {
  write(walk: Writing, value: unknown): void;
}

export class Writing extends Walk {
  readonly isWriting = true;
  block: Block;
  frame: Frame;
  /** That of the whole value. */
  readonly outermost: Frame;
  /** The nearest `origin`, and the one that the whole value is, once something has asked for that. */
  origin: Origin | undefined;
  outermostOrigin: Origin | undefined;
  /** How many bytes a reader will take through offsets. */
  revisited = 0;
  /** Whether a target might overlap padding, so that blocks have to note theirs. */
  notesGaps = false;
  /** What runs once every byte has its place: first the checksums, and then what looks at the finished bytes. */
  checksums: (() => void)[] | undefined;
  finalChecks: (() => void)[] | undefined;

  constructor(
    /** The block's. All of a draft is in its buffer. */
    public output: Draft,
    order: OrderCode,
  ) {
    super(order);
    this.block = new Block(output, output.position);
    this.frame = new Frame(this.block, undefined);
    this.outermost = this.frame;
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
    this.enter(key);
    node.write(this, value);
    this.leave();
  }

  /** Writes what a wrapper wraps. */
  inner(node: Writable, value: unknown, depth = 1): void {
    this.depth += depth;
    node.write(this, value);
    this.depth -= depth;
  }

  /** Says that the next `length` bytes hold no value. */
  noteGap(length: number): void {
    if (!this.notesGaps || length === 0) return;
    this.block.gaps ??= [];
    this.block.gaps.push([this.block.mark(), length]);
  }

  pad(length: number, fill: number): void {
    const { output } = this;
    this.noteGap(length);
    output.appendZeros(length);
    if (fill !== 0) output.bytes.fill(fill, output.held - length, output.held);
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
    const then = this.#here(this.scope?.upTo(this.scope.count), this.list?.at(this.list.index));
    return (argument) => {
      const now = this.#here(this.scope, this.list);
      this.#goTo(then);
      this.failingAt(mark.offset, () => job(argument));
      this.#goTo(now);
    };
  }

  addChecksum(fill: () => void): void {
    this.checksums ??= [];
    this.checksums.push(fill);
  }

  /** Runs `check` on the finished bytes. */
  checkFinally(mark: Mark, check: () => void): void {
    this.finalChecks ??= [];
    this.finalChecks.push(this.later(mark, check));
  }

  #here(scope: Scope | undefined, list: List | undefined): Whereabouts {
    return { path: this.path, scope, list, order: this.order };
  }

  #goTo({ path, scope, list, order }: Whereabouts): void {
    this.path = path;
    this.scope = scope;
    this.list = list;
    this.order = order;
  }
}

type Whereabouts = Pick<Walk, 'path' | 'scope' | 'list' | 'order'>;
