import { badData, badValue, CodecError, describe } from '../../core/error.js';
import { checkObject, entriesOf } from '../core/checks.js';
import { ask, type OfEarlier } from '../core/earlier.js';
import { fieldNamed, supply } from '../core/names.js';
import { NumberKind } from '../core/numbers.js';
import { checkAgrees, isSame } from '../core/same.js';
import type { Place } from '../core/scope.js';
import type { Fields, FromEarlier, Layout } from '../core/types.js';
import { findNode, layoutOf, nodeOf } from '../nodes/layout.js';
import { checkStandsAlone, Node } from '../nodes/node.js';
import { packedIfPossible } from '../nodes/wrapper.js';
import type { Reading } from '../read/reading.js';
import type { Assembler } from '../write/assembler.js';
import type { MisspeltKey, Refusing } from './struct-types.js';
import type { TagLayout, TagValue, UnionLayout } from './union-types.js';

/** The tags that match a case. Its key is always a string, but `'1'` also matches `1` and `1n`. */
function spellingsOf(key: string): unknown[] {
  if (/^(0|-?[1-9]\d*)$/.test(key)) return [key, Number(key), BigInt(key)];
  return key === 'true' || key === 'false' ? [key, key === 'true'] : [key];
}

/** Its children are the cases, then the `otherwise` if there is one, and then the tag if that is a layout. */
export class UnionNode extends Node {
  readonly indices: Map<unknown, number>;
  readonly otherwiseAt: number | undefined;
  readonly tagKind: NumberKind;
  /** Whether the tag is a layout, and not a name or a function. */
  readonly hasTagNode: boolean;

  constructor(
    /** The name or the function that gives the tag. It is `undefined` if the tag is stored here, in `tagNode`. */
    readonly tag: string | OfEarlier | undefined,
    readonly keys: string[],
    cases: Node[],
    tagNode: Node | undefined,
  ) {
    const [head, body] = [tagNode ? tagNode.size : 0, cases[0]?.size ?? null];
    const alignments = (tagNode ? [tagNode] : cases).map((node) => node.alignment);
    super({
      children: (tagNode ? [...cases, tagNode] : cases).map((child) => checkStandsAlone(child)),
      size: head !== null && body !== null && cases.every((one) => one.size === body) ? head + body : null,
      minSize: (tagNode?.minSize ?? 0) + cases.reduce((min, one) => Math.min(min, one.minSize), cases[0]?.minSize ?? 0),
      alignment: alignments.includes(null) ? null : Math.max(1, ...(alignments as number[])),
      takesRest: cases.length > 0 && cases.every((one) => one.takesRest),
      ownNeeds: typeof tag === 'string' ? { names: [[tag, 'value']] } : { hasFunction: !tagNode },
    });
    this.indices = new Map(keys.flatMap((key, i) => spellingsOf(key).map((spelling) => [spelling, i] as const)));
    this.otherwiseAt = cases.length > keys.length ? keys.length : undefined;
    this.tagKind = tagNode?.numberKind ?? NumberKind.none;
    this.hasTagNode = tagNode !== undefined;
  }

  read(walk: Reading): unknown {
    const { offset } = walk.input;
    const tag = this.readTag(walk);
    const index = this.caseOf(tag);
    if (index === undefined) throw this.unknownTag(tag, offset);
    return { tag, value: walk.child('value', this.children[index]) };
  }

  readTag(walk: Reading): unknown {
    const { tag, children } = this;
    if (this.hasTagNode) return walk.child('tag', children[children.length - 1], this.tagKind);
    return typeof tag === 'string' ? walk.named(tag) : walk.ask(tag as OfEarlier);
  }

  caseOf(tag: unknown): number | undefined {
    return this.indices.get(tag) ?? this.otherwiseAt;
  }

  unknownTag(tag: unknown, offset: number): unknown {
    return badData('malformed', `Expected a tag that the union has a case for, got ${describe(tag)}`, offset);
  }

  write(assembler: Assembler, union: unknown): void {
    const { tag, value } = checkObject(union, '{ tag, value }');
    const index = this.caseOf(tag);
    if (index === undefined) throw badTag(assembler, tag);
    if (this.hasTagNode) this.writeTag(assembler, tag);
    else if (typeof this.tag === 'string') this.supplyTag(assembler, this.tag, tag);
    else this.checkComputedTag(assembler, tag);
    assembler.child('value', this.children[index], value);
  }

  checkComputedTag(assembler: Assembler, tag: unknown): void {
    assembler.whenFilled(
      () => ask(this.tag as OfEarlier, assembler),
      (computed) => {
        if (tag === undefined && computed !== undefined) throw badTag(assembler, tag);
        checkAgrees(computed, tag, 'the tag that its function gives');
      },
    );
  }

  writeTag(assembler: Assembler, tag: unknown): void {
    const node = this.children[this.children.length - 1];
    const { position } = assembler.output;
    assembler.child('tag', node, tag, this.tagKind);
    if (node.isInteger !== true) this.checkSameCase(assembler, tag, node.normalize(tag, assembler), position);
  }

  supplyTag(assembler: Assembler, name: string, tag: unknown): void {
    const field = fieldNamed(assembler, name);
    // An optional field that is absent can be a tag too.
    if (tag === undefined && (field.slot ?? field.value) !== undefined) throw badTag(assembler, tag);
    if (supply(field, tag) === tag) return;
    assembler.whenFilled(
      () => field.value,
      (read) => {
        if (!isSame(read, tag) && !(typeof tag === typeof read && isSame(read, field.normalize(tag))))
          checkAgrees(read, tag, `the tag that ${describe(name)} gives`);
        this.checkSameCase(assembler, tag, read, assembler.output.position);
      },
    );
  }

  /** Padding or rounding can change a tag. If that happens to the key of a case, the description is at fault. */
  checkSameCase(assembler: Assembler, tag: unknown, read: unknown, offset: number): void {
    if (this.caseOf(read) === this.caseOf(tag)) return;
    assembler.enter('tag');
    assembler.failedAt = offset;
    const problem = `Expected a tag that is read back as its own case, but ${describe(tag)} is read as ${describe(read)}`;
    throw new CodecError(this.indices.has(tag) ? 'type' : 'range', problem);
  }

  override normalize(union: unknown, place: Place): object {
    const { children } = this;
    const { tag, value } = checkObject(union);
    const field = typeof this.tag === 'string' ? fieldNamed(place, this.tag) : undefined;
    return {
      tag: this.hasTagNode ? children[children.length - 1].normalize(tag, place) : (field?.normalize(tag) ?? tag),
      value: children[this.caseOf(tag) ?? -1]?.normalize(value, place),
    };
  }

  packed(pack: number): Node {
    if (this.hasTagNode) return this;
    const cases = this.children.map((one) => packedIfPossible(one, pack));
    return new UnionNode(this.tag, this.keys, cases, undefined);
  }
}

function badTag(assembler: Assembler, tag: unknown): CodecError {
  assembler.enter('tag');
  return badValue(tag === undefined ? 'type' : 'range', 'a tag that the union has a case for', tag);
}

/**
 * A value of one of several layouts, as `{ tag, value }`. The tag says which. It can be a layout that is stored before
 * the value, the name of an earlier field, or a function of the earlier fields. An unknown tag uses `otherwise`, and
 * without that is `malformed`.
 */
export function union<
  Tag extends Layout<TagValue> | string | FromEarlier<TagValue>,
  Cases extends Fields,
  Other extends Layout<unknown> | undefined = undefined,
>(
  tag: Tag,
  cases: Refusing<Cases, MisspeltKey<TagLayout<Tag>, Cases>>,
  otherwise?: Other,
): UnionLayout<TagLayout<Tag>, Cases, Other> {
  const isLayout = typeof tag !== 'string' && typeof tag !== 'function';
  if (isLayout && findNode(tag)?.isOmitted !== false)
    throw badValue('type', 'a tag: a layout with a value, a name or a function', tag);
  const entries = entriesOf(cases, 'cases');
  const layouts = [...entries.map(([, layout]) => layout), ...(otherwise === undefined ? [] : [otherwise])];
  const keys = entries.map(([key]) => key);
  const tagNode = isLayout ? nodeOf(tag) : undefined;
  const nodes = layouts.map((layout) => nodeOf(layout));
  return layoutOf(new UnionNode(isLayout ? undefined : (tag as string | OfEarlier), keys, nodes, tagNode));
}
