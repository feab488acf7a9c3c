import { badData, badValue, describe } from '../../core/error.js';
import type { Fields, Infer, Layout } from '../types.js';
import type { NamedTag, UnionOf } from '../union-types.js';
import { checkObject, entriesOf } from '../walk/checks.js';
import { findNode, layoutOf, nodeOf } from '../walk/layout.js';
import { NO_NEEDS, Node } from '../walk/node.js';
import { Word } from '../walk/short.js';
import { supply } from '../walk/slots.js';
import type { Reading, Writing } from '../walk/walk.js';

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
    const index = this.indices.get(tag) ?? this.otherwiseAt;
    if (index === undefined) throw this.unknownTag(tag, offset);
    return { tag, value: walk.child('value', children[index]) };
  }

  unknownTag(tag: unknown, offset: number): unknown {
    return badData('malformed', `Expected a tag that the union has a case for, got ${describe(tag)}`, offset);
  }

  write(walk: Writing, union: unknown): void {
    const { children, name } = this;
    const { tag, value } = checkObject(union, '{ tag, value }');
    const index = tag === undefined ? tag : (this.indices.get(tag) ?? this.otherwiseAt);
    if (index === undefined)
      throw walk.leaving(
        'tag',
        badValue(tag === undefined ? 'type' : 'range', 'a tag that the union has a case for', tag),
      );
    if (name === undefined) walk.child('tag', children[children.length - 1], tag, this.tagWord);
    else supply(walk, name, tag, 'tag');
    walk.child('value', children[index], value);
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
>(
  tag: Tag,
  cases: Cases,
  otherwise?: Other,
): Layout<UnionOf<Tag extends string ? NamedTag<Cases> : Infer<Tag>, Cases, Other>> {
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
