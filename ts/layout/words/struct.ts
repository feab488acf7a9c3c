import { checkOrder } from '../../codecs/endian/order.js';
import { checkKnownOptions } from '../../core/check.js';
import { reserve } from '../draft/slots.js';
import type { MisspeltInFields, Refusing } from '../misspelt-types.js';
import type { StructLayout } from '../struct-types.js';
import type { Fields, StructOptions } from '../types.js';
import { checkObject, orderedEntriesOf } from '../walk/checks.js';
import { layoutOf, nodeOf } from '../walk/layout.js';
import { checkStandsAlone, type Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import type { Scope } from '../walk/scope.js';
import type { Word } from '../walk/short.js';
import type { Slot } from '../walk/slot.js';
import type { Walk } from '../walk/walk.js';
import type { Writing } from '../walk/writing.js';
import { checkPack, withGaps } from './aligned.js';
import { FieldsNode } from './fields.js';
import { OrderedNode } from './ordered.js';
export class StructNode extends FieldsNode {
  /** Whether the fields have to be kept, for something that looks at them. */
  readonly hasScope: boolean;
  /** Whether something asks where they lie. */
  readonly hasSpans: boolean;
  /** Whether each field has to be kept. */
  readonly isKept: boolean[];
  readonly words: Word[];

  constructor(
    keys: string[],
    fields: Node[],
    /** The most that a field is aligned to, if `aligned` has said. */
    readonly pack?: number,
  ) {
    super(keys, fields);
    for (const [i, field] of fields.entries()) {
      if (field.onlyIn === 'bits') checkStandsAlone(field);
      field.checkAsField(this, i);
    }
    this.hasSpans = this.needs.hasSpans;
    this.hasScope = this.looksAround || this.hasHidden || this.hasSpans;
    const { names, hasFunction, hasLazy } = this.needs;
    const keepsAll = hasFunction || hasLazy || this.hasHidden || this.hasSpans;
    this.isKept = keys.map((key) => keepsAll || names.some(([name]) => name === key || name.startsWith(`${key}.`)));
    this.words = fields.map((field) => field.word);
    this.needs = { ...this.resolveNames(), hasSpans: false };
    this.least = fields.reduce((sum, field) => sum + field.least, 0);
    if (fields.every((field) => field.size !== null)) {
      this.size = fields.reduce((sum, field) => sum + (field.size as number), 0);
      this.isTotal = fields.every((field) => field.isTotal);
    }
  }

  open(walk: Walk, given?: object): Scope | undefined {
    return this.hasScope ? this.openScope(walk, given) : undefined;
  }

  read(walk: Reading): object {
    const { keys, children, isSeen, isKept, words } = this;
    const outer = walk.scope;
    const scope = this.open(walk);
    const spans = this.hasSpans ? scope?.track(walk.input.offset) : undefined;
    const object = Object.assign({}, this.template);
    for (let i = 0; i < keys.length; i++) {
      const value = walk.child(keys[i], children[i], words[i]);
      if (isSeen[i]) object[keys[i]] = value;
      if (isKept[i]) scope?.put(i, value);
      spans?.endField(walk.input.offset);
    }
    walk.scope = outer;
    return object;
  }

  write(walk: Writing, value: unknown): void {
    const { keys, children, isDerivedAt, isKept, words } = this;
    const object = checkObject(value);
    const outer = walk.scope;
    const scope = this.open(walk, object);
    const spans = this.hasSpans ? scope?.track(walk.block.mark()) : undefined;
    for (let i = 0; i < keys.length; i++) {
      let field = this.fieldOf(object, i);
      if (isDerivedAt[i]) field = this.reserveField(walk, i);
      else walk.child(keys[i], children[i], field, words[i]);
      if (isKept[i]) scope?.put(i, field);
      spans?.endField(walk.block.mark());
    }
    if (scope && this.hasHidden) this.endWriting(walk, scope);
    walk.scope = outer;
  }

  reserveField(walk: Writing, index: number): Slot {
    walk.enter(this.keys[index]);
    const slot = reserve(walk, this.children[index]);
    walk.leave();
    return slot;
  }

  override alignment(): number {
    const { pack = 1 } = this;
    return pack === 1 ? 1 : Math.min(pack, Math.max(1, ...this.children.map((field) => field.alignment())));
  }

  override packed(pack: number): Node {
    return this.pack === undefined ? new StructNode(...withGaps(this.keys, this.children, pack), pack) : this;
  }
}

/** An object, whose fields follow one another in the order given. */
export function struct<F extends Fields>(
  fields: Refusing<F, MisspeltInFields<F>>,
  options?: StructOptions,
): StructLayout<F> {
  const entries = orderedEntriesOf(fields, 'fields');
  const { order, aligned } = checkKnownOptions(options, ['order', 'aligned']);
  const plain = new StructNode(
    entries.map(([key]) => key),
    entries.map(([, layout]) => nodeOf(layout, true)),
  );
  const node = aligned === undefined ? plain : plain.packed(checkPack(aligned));
  return layoutOf(order === undefined ? node : new OrderedNode(node, checkOrder(order)));
}
