import { badData, badValue, CodecError, describe } from '../../core/error.js';
import { supply } from '../draft/slots.js';
import type { MisspeltKey, Refusing } from '../misspelt-types.js';
import type { Fields, Layout } from '../types.js';
import type { UnionLayout } from '../union-types.js';
import { checkObject, entriesOf } from '../walk/checks.js';
import { findNode, layoutOf, nodeOf } from '../walk/layout.js';
import { NO_NEEDS, Node } from '../walk/node.js';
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

const tagAsRead = ({ scope }: Place, name: string, tag: unknown): unknown => scope?.holderOf(name)?.asRead(name, tag);

/** Its children are the cases, then the one for other tags if there is one, then the tag if that is a layout. */
export class UnionNode extends Node {
  readonly indices: Map<unknown, number>;
  readonly otherwiseAt: number | undefined;
  readonly tagWord: Word;
  readonly name: string | undefined;

  constructor(tag: Node | string, keys: string[], cases: Node[]) {
    const isNamed = typeof tag === 'string';
    super(isNamed ? cases : [...cases, tag], isNamed ? { ...NO_NEEDS, names: [[tag, false]] } : NO_NEEDS);
    this.indices = new Map(keys.flatMap((key, i) => spellingsOf(key).map((spelling) => [spelling, i] as const)));
    this.otherwiseAt = cases.length > keys.length ? keys.length : undefined;
    this.tagWord = isNamed ? Word.none : tag.word;
    this.name = isNamed ? tag : undefined;
    const [head, body] = [isNamed ? 0 : tag.size, cases[0]?.size ?? null];
    this.least =
      (isNamed ? 0 : tag.least) + cases.reduce((least, one) => Math.min(least, one.least), cases[0]?.least ?? 0);
    if (head !== null && body !== null && cases.every((one) => one.size === body)) this.size = head + body;
  }

  read(walk: Reading): unknown {
    const { children, name } = this;
    const { offset } = walk.input;
    const tag =
      name === undefined ? walk.child('tag', children[children.length - 1], this.tagWord) : walk.valueNamed(name);
    const index = this.caseOf(tag);
    if (index === undefined) throw this.unknownTag(tag, offset);
    return { tag, value: walk.child('value', children[index]) };
  }

  caseOf(tag: unknown): number | undefined {
    return this.indices.get(tag) ?? this.otherwiseAt;
  }

  unknownTag(tag: unknown, offset: number): unknown {
    return badData('malformed', `Expected a tag that the union has a case for, got ${describe(tag)}`, offset);
  }

  write(walk: Writing, union: unknown): void {
    const { children, name } = this;
    const { tag, value } = checkObject(union, '{ tag, value }');
    const index = this.caseOf(tag);
    if (index === undefined || (tag === undefined && this.needsTag(walk))) {
      walk.path.push('tag');
      throw badValue(tag === undefined ? 'type' : 'range', 'a tag that the union has a case for', tag);
    }
    if (name === undefined) this.writeTag(walk, tag);
    else this.supplyTag(walk, name, tag);
    walk.child('value', children[index], value);
  }

  /** A field that is absent can be a tag too. */
  needsTag(walk: Writing): boolean {
    const { name } = this;
    return name !== undefined && (walk.holderOf(name).slotOf(name) ?? walk.valueNamed(name)) !== undefined;
  }

  writeTag(walk: Writing, tag: unknown): void {
    const node = this.children[this.children.length - 1];
    const { position } = walk.output;
    walk.child('tag', node, tag, this.tagWord);
    if (node.isInteger !== true) this.checkSameCase(walk, tag, node.asRead(tag, walk), position);
  }

  supplyTag(walk: Writing, name: string, tag: unknown): void {
    const read = supply(walk, name, tag);
    if (read === tag) return;
    if (!isSame(read, tag) && !(typeof tag === typeof read && isSame(read, walk.holderOf(name).asRead(name, tag))))
      checkAgrees(read, tag, `the tag that ${describe(name)} gives`);
    this.checkSameCase(walk, tag, read, walk.output.position);
  }

  /** Padding or rounding can change a tag. If a case's own key is changed, the fault is the description's. */
  checkSameCase(walk: Writing, tag: unknown, read: unknown, offset: number): void {
    if (this.caseOf(read) === this.caseOf(tag)) return;
    walk.path.push('tag');
    walk.failedAt = offset;
    const problem = `Expected a tag that is read back as its own case, but ${describe(tag)} is read as ${describe(read)}`;
    throw new CodecError(this.indices.has(tag) ? 'type' : 'range', problem);
  }

  override asRead(union: unknown, place: Place): object {
    const { children, name } = this;
    const { tag, value } = checkObject(union);
    return {
      tag: name === undefined ? children[children.length - 1].asRead(tag, place) : tagAsRead(place, name, tag),
      value: children[this.caseOf(tag) as number].asRead(value, place),
    };
  }
}

/**
 * `{ tag, value }`, where the tag chooses the value's layout. `tag` is a layout, or the name of an earlier field. With
 * no `otherwise`, an unknown tag is `malformed`.
 */
export function union<
  Tag extends Layout<string> | Layout<number> | Layout<bigint> | Layout<boolean> | string,
  Cases extends Fields,
  Other extends Layout<unknown> | undefined = undefined,
>(tag: Tag, cases: Refusing<Cases, MisspeltKey<Tag, Cases>>, otherwise?: Other): UnionLayout<Tag, Cases, Other> {
  if (typeof tag !== 'string' && findNode(tag)?.isUnseen !== false)
    throw badValue('type', 'a tag: a layout with a value, or a name', tag);
  const entries = entriesOf(cases, 'cases');
  const layouts = [...entries.map(([, layout]) => layout), ...(otherwise === undefined ? [] : [otherwise])];
  const keys = entries.map(([key]) => key);
  return layoutOf(
    new UnionNode(
      typeof tag === 'string' ? tag : nodeOf(tag),
      keys,
      layouts.map((layout) => nodeOf(layout)),
    ),
  );
}
