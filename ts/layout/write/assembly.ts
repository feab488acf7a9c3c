/** The state of one write. The other files of this folder work on it; combinators see only its base class. */

import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import type { Draft } from '../../ports/writes/draft.js';
import type { Key } from '../core/errors.js';
import { looksAround, mayHaveTargets, type Needs } from '../core/needs.js';
import type { Step } from '../core/trace.js';
import { Assembler, type Body, type Writable } from './assembler.js';
import {
  type Checksum,
  type Context,
  type FinalCheck,
  Frame,
  Origin,
  type PathLink,
  type Planner,
  type Site,
  type Target,
} from './records.js';
import { type Mark, offsetOf, Section } from './section.js';

function keysOf(path: PathLink): Key[] {
  const keys: Key[] = [];
  for (let link: PathLink | undefined = path; link?.key !== undefined; link = link.outerPath) keys.push(link.key);
  return keys.reverse();
}

export abstract class Assembly extends Assembler {
  /** What is being written to now. `output` is the section's draft. */
  section: Section;
  currentFrame: Frame;
  readonly outermostFrame: Frame;
  /** The nearest `origin`, or `undefined` outside any. */
  innerOrigin: Origin | undefined;
  /** The whole value as an origin. Most values have no offsets, so it is made on first use. */
  outermostOrigin: Origin | undefined;

  checksums: Checksum[] | undefined;
  finalChecks: FinalCheck[] | undefined;
  /** Counts structs and frames that ended with bytes still to be filled in. A checksum around one has to wait. */
  leftOpen = 0;
  /** How many bytes a reader will take through offsets. */
  revisited = 0;
  /** Set once checksums are being computed. No field may be filled in after that. */
  isSealed = false;

  readonly tracksPadding: boolean;
  /** Whether a target or a `custom` may change bytes that were written earlier. */
  readonly mayOverwrite: boolean;

  /** The path of the last fix-up, as one link for each key. The next one reuses those that still apply. */
  #links: PathLink[] | undefined;
  #plainContext: Context | undefined;

  constructor(
    public output: Draft,
    order: OrderCode,
    needs: Needs,
  ) {
    super(order);
    this.section = new Section(output, output.position);
    this.currentFrame = new Frame({ section: this.section, at: output.held }, undefined);
    this.outermostFrame = this.currentFrame;
    this.tracksPadding = mayHaveTargets(needs);
    this.mayOverwrite = this.tracksPadding || needs.hasCustom;
  }

  get currentOrigin(): Origin {
    if (this.innerOrigin) return this.innerOrigin;
    this.outermostOrigin ??= new Origin(this.outermostFrame, 0);
    return this.outermostOrigin;
  }

  get isAfterHole(): boolean {
    return this.currentFrame.firstHole !== undefined;
  }

  mark(): Mark {
    return this.section.track({ section: this.section, at: this.output.held });
  }

  failingAt(offset: number, job: () => void): void {
    const { section } = this;
    try {
      job();
    } catch (error) {
      // If it failed in another section, the position there is the truer one.
      if (this.section === section) this.failedAt ??= offset;
      throw error;
    }
  }

  checkFinally(mark: Mark, run: () => void): void {
    const { outerPath, key } = this.pathLink();
    this.addFinalCheck({ mark, outerPath, key, context: this.contextFor(undefined), run });
  }

  addFinalCheck(check: FinalCheck): void {
    this.finalChecks ??= [];
    this.finalChecks.push(check);
  }

  /** The current path, for a record to keep. It also counts that record against the heap. */
  pathLink(): PathLink {
    const { keys, keyCount } = this;
    this.budget.countValues(1);
    this.#links ??= [];
    let outerPath: PathLink | undefined;
    for (let i = 0; i < keyCount - 1; i++) {
      const known = this.#links[i];
      if (known?.key !== keys[i] || known.outerPath !== outerPath) this.#links[i] = { outerPath, key: keys[i] };
      outerPath = this.#links[i];
    }
    return { outerPath, key: keyCount > 0 ? keys[keyCount - 1] : undefined };
  }

  /** The context that `node` needs to be written later. Most need only the byte order, and keep no scope alive. */
  contextFor(node: Pick<Writable, 'needs'> | undefined, step?: Step): Context {
    const { order } = this;
    const previous = step === undefined ? undefined : this.previous?.at(step);
    if (node && (looksAround(node.needs) || node.needs.hasOffset)) return this.#wholeContext(previous);
    if (this.#plainContext?.order !== order)
      this.#plainContext = { order, scope: undefined, list: undefined, origin: undefined, previous: undefined };
    return previous ? { ...this.#plainContext, previous } : this.#plainContext;
  }

  #wholeContext(previous: Context['previous']): Context {
    const { order, scope, list } = this;
    return { order, scope: scope?.upTo(scope.count), list: list?.at(list.index), origin: this.innerOrigin, previous };
  }

  /** The current field, for a fix-up that will write or read `node`. `step` leads to that from the current node. */
  site(node: Pick<Writable, 'needs'> | undefined, step?: Step): Site {
    const { outerPath, key } = this.pathLink();
    return { section: this.section, at: this.output.held, outerPath, key, context: this.contextFor(node, step) };
  }

  /** Appends room for a late value. An edit puts the `old` bytes there, so that what overlapped them still agrees. */
  keepRoom(size: number, old: Uint8Array | undefined): void {
    if (old?.length === size) this.output.append(old);
    else this.output.appendZeros(size);
  }

  // `edit` overrides these four.

  writeWhole(node: Body, value: unknown): void {
    node.write(this, value);
  }

  /** Writes a node whose context has been set up already. */
  writeNode(node: Body, value: unknown): void {
    node.write(this, value);
  }

  noteTarget(_target: Target, _value: unknown): void {}

  plannerFor(_origin: Origin, _own: number): Planner | undefined {
    return undefined;
  }

  /** Runs `job` in another context, and returns its result. */
  inContext<T>(context: Context, job: () => T): T {
    const { order, scope, list, innerOrigin, previous } = this;
    this.order = context.order;
    this.scope = context.scope;
    this.list = context.list;
    this.innerOrigin = context.origin;
    this.previous = context.previous;
    const result = job();
    this.previous = previous;
    this.order = order;
    this.scope = scope;
    this.list = list;
    this.innerOrigin = innerOrigin;
    return result;
  }

  /** Runs `job` as if the walk were back at an earlier field. An error from it is reported at `mark`. */
  resume(field: PathLink & { readonly context: Context }, mark: Mark, job: () => void): void {
    const { keys, keyCount } = this;
    this.keys = keysOf(field);
    this.keyCount = this.keys.length;
    this.failingAt(offsetOf(mark), () => this.inContext(field.context, job));
    this.keys = keys;
    this.keyCount = keyCount;
  }

  /** Throws `error` as a fault of an earlier field, at `mark`. */
  failAt(field: PathLink, mark: Mark, error: unknown): never {
    this.path = keysOf(field);
    this.failedAt = offsetOf(mark);
    throw error;
  }

  /** Binds `job` to the current field, so that it can run at any later time. */
  later(mark: Mark, job: () => void): () => void {
    const field = { ...this.pathLink(), context: this.#wholeContext(this.previous) };
    return () => this.resume(field, mark, job);
  }
}
