/** A layout is a tree of nodes. Each reads and writes one kind of value, and states what is known of it beforehand. */

import { describe } from '../../core/error.js';
import { Input } from '../../ports/input.js';
import { schemaError } from '../core/errors.js';
import { MAX_LEVELS, tooMany } from '../core/limits.js';
import { combined, type Needs } from '../core/needs.js';
import { NumberKind } from '../core/numbers.js';
import type { FieldNode, Place, Shape } from '../core/scope.js';
import { Slot, Unfilled } from '../core/slot.js';
import type { Trace } from '../core/trace.js';
import type { Walk } from '../core/walk.js';
import { Reading } from '../read/reading.js';
import type { Assembler, Placement, Writable } from '../write/assembler.js';

/** What every node must state. There are no defaults, since a wrong one would give wrong bytes. */
export interface Measures {
  /** How many bytes every value takes, or `null` if that varies. */
  readonly size: number | null;
  /** The fewest bytes that a value takes. */
  readonly minSize: number;
  /** What a C compiler aligns it to, or `null` if that cannot be known until it is read. */
  readonly alignment: number | null;
}

/** What a node may state besides. Each default is the one that claims the least. */
export interface Traits extends Measures {
  /** Every node inside it must be listed here, so that `compile` can replace them in a copy. */
  readonly children?: readonly Node[];
  /** What it needs besides the needs of its children. */
  readonly ownNeeds?: Partial<Needs>;
  /** All that it needs, for a node that satisfies some of its children's needs itself. */
  readonly needs?: Needs;
  /** Whether any `size` bytes are a valid value. */
  readonly acceptsAnyBytes?: boolean;
  /** Set for the numbers that a struct or array can read and write without calling the node. */
  readonly numberKind?: NumberKind;
  /** Whether its values are integers, or `null` if that cannot be known beforehand. */
  readonly isInteger?: boolean | null;
  /** Whether a number that it has written is read back as the same number, so needs no `normalize`. */
  readonly readsAsGiven?: boolean;
  /** Whether it ends with a field that takes all the remaining bytes, after which there is no room for padding. */
  readonly takesRest?: boolean;
  /** Whether different bytes can be read as the same value, so that `edit` has to remember which it was. */
  readonly isLossy?: boolean;
  /** Whether it is a struct or an array, whose old bytes `edit` finds by the identity of the value. */
  readonly isContainer?: boolean;
  /** Whether its field is left out of the struct's object. */
  readonly isOmitted?: boolean;
  /** Whether it is omitted, but has a value that later fields can refer to. */
  readonly hasHiddenValue?: boolean;
  /** Whether it is, or may hold, a field with such a value. */
  readonly hidesFields?: boolean;
  /** Whether it is padding that the option `aligned` added. `inspect` does not show that. */
  readonly isImplied?: boolean;
  /** Whether it has a fixed size, and nothing inside but transparent wrappers. */
  readonly isLeaf?: boolean;
  /** Whether it is a `derived` with no function, which a later field fills. */
  readonly isDerived?: boolean;
  /** Whether it is a `peek`, or just wraps one. */
  readonly isPeek?: boolean;
  /** Set if it is an `at`, or just wraps one. */
  readonly placement?: Placement | undefined;
  /** Set if it can only be a field of that kind of layout. */
  readonly onlyIn?: 'struct' | 'bits' | undefined;
  /** The dotted names of the derived fields in it that nothing in it fills. */
  readonly unfilled?: readonly string[];
}

/** How a field of `bits` converts between its value and the number that its bits hold. */
export interface BitCodec {
  readonly node: Node;
  readonly width: number;
  readonly signed: boolean;
  /** `offset` is for errors. */
  decode(walk: Reading, number: number, offset: number): unknown;
  encode(assembler: Assembler, value: unknown): number | Unfilled;
}

/** How many zeros a field of varying size may read, beyond its `minSize`, to find its blank value. */
const MAX_BLANK_BYTES = 64;

/** `Traits` describes the properties. */
export abstract class Node implements Writable, FieldNode, Measures {
  readonly size: number | null;
  readonly minSize: number;
  readonly alignment: number | null;
  readonly children: readonly Node[];
  readonly needs: Needs;
  readonly acceptsAnyBytes: boolean;
  readonly numberKind: NumberKind;
  readonly isInteger: boolean | null;
  readonly readsAsGiven: boolean;
  readonly takesRest: boolean;
  readonly isLossy: boolean;
  readonly isContainer: boolean;
  readonly isOmitted: boolean;
  readonly hasHiddenValue: boolean;
  readonly hidesFields: boolean;
  readonly isImplied: boolean;
  readonly isLeaf: boolean;
  readonly isDerived: boolean;
  readonly isPeek: boolean;
  readonly placement: Placement | undefined;
  readonly onlyIn: 'struct' | 'bits' | undefined;
  readonly unfilled: readonly string[];
  /** How many levels of nodes it has inside. */
  readonly height: number;

  constructor({ children = [], isInteger = false, ...traits }: Traits) {
    this.size = traits.size;
    this.minSize = traits.minSize;
    this.alignment = traits.alignment;
    this.children = children;
    this.needs = traits.needs ?? combined([...children.map((child) => child.needs), traits.ownNeeds ?? {}]);
    this.acceptsAnyBytes = traits.acceptsAnyBytes ?? false;
    this.numberKind = traits.numberKind ?? NumberKind.none;
    this.isInteger = isInteger;
    this.readsAsGiven = traits.readsAsGiven ?? false;
    this.takesRest = traits.takesRest ?? false;
    this.isLossy = traits.isLossy ?? false;
    this.isContainer = traits.isContainer ?? false;
    this.isOmitted = traits.isOmitted ?? false;
    this.hasHiddenValue = traits.hasHiddenValue ?? false;
    this.hidesFields = traits.hidesFields ?? false;
    this.isImplied = traits.isImplied ?? false;
    this.isLeaf = traits.isLeaf ?? (traits.size !== null && children.length === 0);
    this.isDerived = traits.isDerived ?? false;
    this.isPeek = traits.isPeek ?? false;
    this.placement = traits.placement;
    this.onlyIn = traits.onlyIn;
    this.unfilled = traits.unfilled ?? [];
    this.height = children.reduce((max, child) => Math.max(max, child.height + 1), 0);
    if (this.height > MAX_LEVELS) throw tooMany(MAX_LEVELS, 'levels of nesting');
  }

  abstract read(walk: Reading): unknown;
  abstract write(assembler: Assembler, value: unknown): void;

  /**
   * The same layout with the structs in it padded as under `#pragma pack(pack)`, except those with an `aligned` of
   * their own. Nor is anything behind a stored length, tag or flag padded, except an array's items: C has no such
   * types. It is `null` if a struct cannot be padded, because the alignment of a field is unknown.
   */
  abstract packed(pack: number): Node | null;

  /**
   * In an `edit`: writes `value` in a way that keeps its old bytes, if it can. It returns `false` to leave it to
   * `write`.
   */
  keep?(assembler: Assembler, value: unknown, previous: Trace): boolean;

  /** A copy with other children. */
  withChildren(children: readonly Node[], changes?: Partial<Traits>): this {
    return Object.setPrototypeOf({ ...this, children, ...changes }, Object.getPrototypeOf(this));
  }

  /** What `value` will be read back as: `1n` for a `uint64` given as `1`, say, or a float once it is rounded. */
  normalize(value: unknown, _place: Place): unknown {
    return value;
  }

  /** For a field with a hidden value: that value, if its own function gives it. */
  computeValue({ scope }: Place): unknown {
    return new Unfilled(new Slot(), scope?.shape.keys[scope.count] ?? '');
  }

  /** Its size at one place, where the earlier fields may decide that. */
  sizeAt(_place: Place): number | null {
    return this.size;
  }

  /** The value that zeros are read as. A derived field that nothing uses is written as this. */
  blank(walk: Walk): unknown {
    const zeros = Input.over(new Uint8Array(this.minSize + MAX_BLANK_BYTES), walk.order);
    return this.read(new Reading(zeros, walk.order).among(walk));
  }

  /** The value to write when it is used as a flag: 1 or 0 if it holds integers, and else a boolean. */
  flagValue(isSet: boolean, _walk: Walk): unknown {
    return this.isInteger ? Number(isSet) : isSet;
  }

  /** The field in it that a dotted name reaches. It is `null` if that cannot be known until it is read. */
  fieldNamed(_name: string): Node | null | undefined {
    return undefined;
  }

  /** Throws if what it says about the other fields of its struct is wrong. */
  checkAsField(_shape: Shape, _index: number): void {}

  /** Set if it can be a field of `bits`. */
  asBitField(): BitCodec | undefined {
    return undefined;
  }

  /** Set for `columns`: reads into the user's arrays, and returns the number of rows. */
  get readInto(): ((walk: Reading, target: unknown) => number) | undefined {
    return undefined;
  }

  /** Whether it is a `lazy`, which counts a level of recursion when it is entered. */
  get isLazy(): boolean {
    return false;
  }
}

/** A node with no other node inside, and so with no struct to pad. */
export abstract class LeafNode extends Node {
  packed(): Node {
    return this;
  }
}

/**
 * A leaf that can read one value from different bytes, such as a padded varint. It keeps them while the value is the
 * same.
 */
export abstract class LossyNode extends LeafNode {
  constructor(traits: Traits) {
    super({ ...traits, isLossy: true });
  }

  override keep(assembler: Assembler, value: unknown, previous: Trace): boolean {
    const isUnchanged = assembler.isUnchanged(this, value);
    if (isUnchanged) assembler.output.append(previous.bytes);
    return isUnchanged;
  }
}

/** A flag of the same type as what `sample` returns, for a node whose type only the user's functions know. */
export function flagLike(sample: () => unknown, isSet: boolean): unknown {
  try {
    const type = typeof sample();
    return type === 'number' ? Number(isSet) : type === 'bigint' ? BigInt(isSet) : isSet;
  } catch {
    // The functions do not take numbers.
    return isSet;
  }
}

/** The measures of a value that always takes `size` bytes. */
export function fixed(size: number, alignment: number): Measures {
  return { size, minSize: size, alignment };
}

/** The alignment of a number of `size` bytes. C has no types of the other sizes. */
export const naturalAlignment = (size: number): number => ([2, 4, 8, 16].includes(size) ? size : 1);

/** For a node that is used anywhere but as a field of a struct. */
export function checkStandsAlone(node: Node): Node {
  if (node.onlyIn === 'bits') throw schemaError('Expected bit() to be a field of bits(). For whole bytes, use uint()');
  if (node.onlyIn)
    throw schemaError(
      'Expected a checksum, or a derived() with a function, to be a field of a struct. Put it in the struct whose fields it is computed from',
    );
  if (node.unfilled.length > 0) {
    const name = describe(node.unfilled[0]);
    throw schemaError(
      `Expected a later field to fill the derived field ${name} by naming it, as in bytes(${name}), but none does. ` +
        'A function that reads it does not fill it. Name it, or give it a function of its own with derived(layout, fn), or make it a plain field',
    );
  }
  return node;
}
