import type { OrderCode } from '../../bridge/generated/vocabulary.js';
import { describe } from '../../core/error.js';
import { Input } from '../../ports/input.js';
import { faulty } from './faults.js';
import { MOST_LEVELS, tooMany } from './limits.js';
import { combined, type Needs } from './needs.js';
import { type Readable, Reading } from './reading.js';
import type { Place, Shape } from './scope.js';
import { Word } from './short.js';
import type { Writable, Writing } from './writing.js';

/** How many zeros a field of varying size may take, beyond its fewest, to find its blank value. */
const MOST_BLANK_BYTES = 64;

/** What a layout is inside: the interpreter's step for it, and what can be known of it beforehand. */
export abstract class Node implements Readable, Writable {
  size: number | null = null;
  /** The fewest bytes that a value takes. */
  least = 0;
  needs: Needs;
  readonly depth: number;
  /** Whether any `size` bytes are a value. */
  isTotal = false;
  /** Which of the short path's numbers it is. */
  word: Word = Word.none;
  /** Whether its field is left out of the object. */
  isUnseen = false;
  isImplied = false;
  /** `undefined` where only its values can tell. */
  isInteger: boolean | undefined = false;
  /** Whether a number that it has written is read as the same number. */
  readsAsGiven = false;
  /** Whether it is a `peek`, or an `at`, with at most some wrappers around it. */
  isPeek = false;
  isAt = false;
  /** Whether it has a fixed size, and has nothing inside but transparent wrappers. */
  isLeaf = false;
  isDerived = false;
  /** What it has to be a field of. */
  onlyIn: 'struct' | 'bits' | undefined;
  /** The dotted names of the derived fields in it that nothing in it fills. */
  unfilled: readonly string[] = [];

  /** Every node inside is among the `children`, which lets `compile` swap them in a copy. */
  constructor(
    readonly children: readonly Node[] = [],
    ...more: Partial<Needs>[]
  ) {
    this.needs = combined([...children.map((child) => child.needs), ...more]);
    this.depth = children.reduce((most, child) => Math.max(most, child.depth + 1), 0);
    if (this.depth > MOST_LEVELS) throw tooMany(MOST_LEVELS, 'levels of nesting');
  }

  protected fixAt(size: number, isTotal: boolean): void {
    this.size = size;
    this.least = size;
    this.isTotal = isTotal;
    this.isLeaf = this.children.length === 0;
  }

  /** Whether it may look at the earlier fields. */
  get looksAround(): boolean {
    const { names, hasFunction, hasLazy } = this.needs;
    return names.length > 0 || hasFunction || hasLazy;
  }

  /** A copy, with other children. */
  holding(children: readonly Node[]): this {
    return Object.setPrototypeOf({ ...this, children }, Object.getPrototypeOf(this));
  }

  abstract read(walk: Reading): unknown;
  abstract write(walk: Writing, value: unknown): void;

  /** Whether it is `columns`, with at most an order around it, and so has `readInto`. */
  get hasColumns(): boolean {
    return false;
  }

  /** Reads into the caller's arrays, and gives the number of rows. */
  readInto(_walk: Reading, _target: unknown): number {
    throw faulty('Expected columns()');
  }

  /** What a value that it has written will be read as: `1n` for `1`, a float once rounded. */
  asRead(value: unknown, _place: Place): unknown {
    return value;
  }

  /** Its size at one place, where the earlier fields may settle it. */
  sizeAt(_place: Place): number | null {
    return this.size;
  }

  /** The value of a derived field that nothing has a use for: what zeros stand for. */
  blank({ scope, list }: Place, order: OrderCode): unknown {
    const zeros = Input.over(new Uint8Array(this.least + MOST_BLANK_BYTES), order);
    return this.read(Object.assign(new Reading(zeros, order), { scope, list }));
  }

  /** The field in it that a dotted name reaches. `null` when that cannot be known yet. */
  fieldNamed(_name: string): Node | null | undefined {
    return undefined;
  }

  /** Checks what it says of the other fields of its struct. */
  checkAsField(_shape: Shape, _index: number): void {}

  /** What a C compiler aligns it to. */
  alignment(): number {
    return 1;
  }

  /** The same, with every struct in it that says nothing else padded as under `#pragma pack(pack)`. */
  packed(_pack: number): Node {
    return this;
  }
}

/** Of a number of `size` bytes. Other sizes are no type of C's. */
export const naturalAlignment = (size: number): number => ([2, 4, 8, 16].includes(size) ? size : 1);

/** For a node that is to be read or written anywhere but as a field. */
export function checkStandsAlone(node: Node): Node {
  if (node.onlyIn === 'bits') throw faulty('Expected bit() to be a field of bits()');
  if (node.onlyIn) throw faulty('Expected a checksum or a derived() with a function to be a field of a struct');
  if (node.unfilled.length > 0)
    throw faulty(`Expected a later field to name the derived ${describe(node.unfilled[0])}, and so fill it`);
  return node;
}
