import { badData, badValue, CodecError, describe } from '../../core/error.js';
import { runWhenFilled } from '../draft/holes.js';
import { supply } from '../draft/slots.js';
import type { MisspeltKey, Refusing } from '../misspelt-types.js';
import type { Fields, FromEarlier, Layout } from '../types.js';
import type { TagLayout, TagValue, UnionLayout } from '../union-types.js';
import { checkObject, entriesOf } from '../walk/checks.js';
import { ask, type OfEarlier } from '../walk/earlier.js';
import { findNode, layoutOf, nodeOf } from '../walk/layout.js';
import { fieldNamed } from '../walk/names.js';
import type { Needs } from '../walk/needs.js';
import { checkStandsAlone, Node } from '../walk/node.js';
import type { Reading } from '../walk/reading.js';
import { checkAgrees, isSame } from '../walk/same.js';
import type { Place } from '../walk/scope.js';
import { Word } from '../walk/short.js';
import type { Writing } from '../walk/writing.js';

/** A key is a string. It is found by any value that it spells. */
function spellingsOf(key: string): unknown[] {
  if (/^(0|-?[1-9]\d*)$/.test(key)) return [key, Number(key), BigInt(key)];
  return key === 'true' || key === 'false' ? [key, key === 'true'] : [key];
}

/** Its children are the cases, then the one for other tags if there is one, then the tag if that is a layout. */
export class UnionNode extends Node {
  readonly indices: Map<unknown, number>;
  readonly otherwiseAt: number | undefined;
  readonly tagWord: Word;
  /** Whether the tag is a layout, and not a name or a function. */
  readonly hasTagNode: boolean;

  constructor(
    readonly tag: Node | string | OfEarlier,
    keys: string[],
    cases: Node[],
  ) {
    const node = tag instanceof Node ? tag : undefined;
    const needs: Partial<Needs> = typeof tag === 'string' ? { names: [[tag, 'value']] } : { hasFunction: !node };
    super(
      (node ? [...cases, node] : cases).map((child) => checkStandsAlone(child)),
      needs,
    );
    this.indices = new Map(keys.flatMap((key, i) => spellingsOf(key).map((spelling) => [spelling, i] as const)));
    this.otherwiseAt = cases.length > keys.length ? keys.length : undefined;
    this.tagWord = node?.word ?? Word.none;
    this.hasTagNode = node !== undefined;
    const [head, body] = [node ? node.size : 0, cases[0]?.size ?? null];
    this.least = (node?.least ?? 0) + cases.reduce((least, one) => Math.min(least, one.least), cases[0]?.least ?? 0);
    if (head !== null && body !== null && cases.every((one) => one.size === body)) this.size = head + body;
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
    if (this.hasTagNode) return walk.child('tag', children[children.length - 1], this.tagWord);
    return typeof tag === 'string' ? fieldNamed(walk, tag).value : walk.ask(tag as OfEarlier);
  }

  caseOf(tag: unknown): number | undefined {
    return this.indices.get(tag) ?? this.otherwiseAt;
  }

  unknownTag(tag: unknown, offset: number): unknown {
    return badData('malformed', `Expected a tag that the union has a case for, got ${describe(tag)}`, offset);
  }

  write(walk: Writing, union: unknown): void {
    const { tag, value } = checkObject(union, '{ tag, value }');
    const index = this.caseOf(tag);
    if (index === undefined) throw badTag(walk, tag);
    if (this.hasTagNode) this.writeTag(walk, tag);
    else if (typeof this.tag === 'string') this.supplyTag(walk, this.tag, tag);
    else runWhenFilled(walk, () => this.checkComputedTag(walk, tag));
    walk.child('value', this.children[index], value);
  }

  checkComputedTag(walk: Writing, tag: unknown): void {
    const computed = ask(this.tag as OfEarlier, walk);
    if (tag === undefined && computed !== undefined) throw badTag(walk, tag);
    checkAgrees(computed, tag, 'the tag that its function gives');
  }

  writeTag(walk: Writing, tag: unknown): void {
    const node = this.children[this.children.length - 1];
    const { position } = walk.output;
    walk.child('tag', node, tag, this.tagWord);
    if (node.isInteger !== true) this.checkSameCase(walk, tag, node.asRead(tag, walk), position);
  }

  supplyTag(walk: Writing, name: string, tag: unknown): void {
    const field = fieldNamed(walk, name);
    // A field that is absent can be a tag too.
    if (tag === undefined && (field.slot ?? field.value) !== undefined) throw badTag(walk, tag);
    const read = supply(field, tag);
    if (read === tag) return;
    if (!isSame(read, tag) && !(typeof tag === typeof read && isSame(read, field.asRead(tag))))
      checkAgrees(read, tag, `the tag that ${describe(name)} gives`);
    this.checkSameCase(walk, tag, read, walk.output.position);
  }

  /** Padding or rounding can change a tag. If a case's own key is changed, the fault is the description's. */
  checkSameCase(walk: Writing, tag: unknown, read: unknown, offset: number): void {
    if (this.caseOf(read) === this.caseOf(tag)) return;
    walk.enter('tag');
    walk.failedAt = offset;
    const problem = `Expected a tag that is read back as its own case, but ${describe(tag)} is read as ${describe(read)}`;
    throw new CodecError(this.indices.has(tag) ? 'type' : 'range', problem);
  }

  override asRead(union: unknown, place: Place): object {
    const { children } = this;
    const { tag, value } = checkObject(union);
    const field = typeof this.tag === 'string' ? fieldNamed(place, this.tag) : undefined;
    return {
      tag: this.hasTagNode ? children[children.length - 1].asRead(tag, place) : (field?.asRead(tag) ?? tag),
      value: children[this.caseOf(tag) ?? -1]?.asRead(value, place),
    };
  }

  override alignment(): number {
    const aligned = this.hasTagNode ? this.children.slice(-1) : this.children;
    return Math.max(1, ...aligned.map((node) => node.alignment()));
  }
}

function badTag(walk: Writing, tag: unknown): CodecError {
  walk.enter('tag');
  return badValue(tag === undefined ? 'type' : 'range', 'a tag that the union has a case for', tag);
}

/**
 * `{ tag, value }`, where the tag chooses the value's layout. `tag` is a layout, the name of an earlier field, or a
 * function of those. With no `otherwise`, an unknown tag is `malformed`.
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
  if (isLayout && findNode(tag)?.isUnseen !== false)
    throw badValue('type', 'a tag: a layout with a value, a name or a function', tag);
  const entries = entriesOf(cases, 'cases');
  const layouts = [...entries.map(([, layout]) => layout), ...(otherwise === undefined ? [] : [otherwise])];
  const keys = entries.map(([key]) => key);
  return layoutOf(
    new UnionNode(
      isLayout ? nodeOf(tag) : (tag as string | OfEarlier),
      keys,
      layouts.map((layout) => nodeOf(layout)),
    ),
  );
}
