import { checkOrder } from '../../codecs/endian/order.js';
import { checkKnownOptions } from '../../core/check.js';
import { checkObject, orderedEntriesOf } from '../core/checks.js';
import { schemaError } from '../core/errors.js';
import { combined, looksAround } from '../core/needs.js';
import type { NumberKind } from '../core/numbers.js';
import type { Scope } from '../core/scope.js';
import type { Slot } from '../core/slot.js';
import type { Fields, StructOptions } from '../core/types.js';
import { layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, type Node } from '../nodes/node.js';
import type { Reading } from '../read/reading.js';
import { ReadSpans } from '../read/spans.js';
import type { Assembler } from '../write/assembler.js';
import { alignmentOf, checkPack, withPadding } from './c-padding.js';
import { FieldsNode, outerNeeds } from './fields.js';
import { OrderedNode } from './ordered.js';
import type { MisspeltInFields, Refusing, StructLayout } from './struct-types.js';

export class StructNode extends FieldsNode {
  /** Whether it keeps its fields in a scope, because something looks at them. */
  readonly hasScope: boolean;
  /** Whether it records where they lie. */
  readonly hasSpans: boolean;
  /** Whether each field goes in the scope. */
  readonly isKept: boolean[];
  readonly numberKinds: NumberKind[];

  constructor(
    keys: string[],
    fields: Node[],
    /** The largest alignment that a field gets, if the option `aligned` applies to it. */
    readonly pack?: number,
  ) {
    const isFixed = fields.every((field) => field.size !== null);
    super(keys, fields, {
      size: isFixed ? fields.reduce((sum, field) => sum + (field.size as number), 0) : null,
      minSize: fields.reduce((sum, field) => sum + field.minSize, 0),
      alignment: fields.reduce((max, field) => Math.max(max, alignmentOf(field, pack ?? 1) ?? 1), 1),
      acceptsAnyBytes: isFixed && fields.every((field) => field.acceptsAnyBytes),
      takesRest: fields.some((field) => field.takesRest),
      isLeaf: false,
      isContainer: true,
      needs: { ...outerNeeds(keys, fields), hasSpans: false },
    });
    for (const [i, field] of fields.entries()) {
      if (field.onlyIn === 'bits') checkStandsAlone(field);
      field.checkAsField(this, i);
    }
    const inside = combined(fields.map((field) => field.needs));
    const keepsAll = inside.hasFunction || inside.hasLazy || inside.hasSpans || this.hidesFields;
    this.hasSpans = inside.hasSpans;
    this.hasScope = keepsAll || looksAround(inside);
    this.isKept = keys.map(
      (key) => keepsAll || inside.names.some(([name]) => name === key || name.startsWith(`${key}.`)),
    );
    this.numberKinds = fields.map((field) => field.numberKind);
  }

  read(walk: Reading): object {
    const { keys, children, isInObject, isKept, numberKinds } = this;
    const outer = walk.scope;
    const scope = this.hasScope ? this.openScope(walk) : undefined;
    const object = Object.assign({}, this.template);
    const spans = this.hasSpans ? new ReadSpans(walk.input.offset) : undefined;
    if (scope) {
      scope.object = object;
      scope.spans = spans;
    }
    for (let i = 0; i < keys.length; i++) {
      const value = walk.child(keys[i], children[i], numberKinds[i]);
      if (isInObject[i]) object[keys[i]] = value;
      if (isKept[i]) scope?.put(i, value);
      spans?.endField(walk.input.offset);
    }
    walk.scope = outer;
    return object;
  }

  write(assembler: Assembler, value: unknown): void {
    const { keys, children, isDerivedAt, isKept, numberKinds } = this;
    const object = checkObject(value);
    const outer = assembler.scope;
    const scope = this.hasScope ? this.openScope(assembler, object) : undefined;
    const edges = this.hasSpans ? assembler.startSpans(scope as Scope) : undefined;
    for (let i = 0; i < keys.length; i++) {
      let field = this.fieldOf(object, i);
      if (isDerivedAt[i]) field = this.reserveField(assembler, i);
      else assembler.child(keys[i], children[i], field, numberKinds[i]);
      if (isKept[i]) scope?.put(i, field);
      edges?.push(assembler.mark());
    }
    if (edges || this.hidesFields) assembler.endStruct(scope as Scope);
    assembler.scope = outer;
  }

  reserveField(assembler: Assembler, index: number): Slot {
    assembler.enter(this.keys[index]);
    const slot = assembler.reserve(this.children[index], this.keys[index]);
    assembler.leave();
    return slot;
  }

  packed(pack: number): Node | null {
    if (this.pack !== undefined) return this;
    const padded = withPadding(this.keys, this.children, pack);
    return padded && new StructNode(...padded, pack);
  }
}

/** An object whose fields are stored one after another, in the order given. */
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
  if (!node)
    throw schemaError(
      'Expected the alignment of each field of an aligned struct to be known, but that of choose() and lazy() is not. ' +
        'Let choose() pick the whole struct, and use lazy() as the target of an at()',
    );
  return layoutOf(order === undefined ? node : new OrderedNode(node, checkOrder(order)));
}
