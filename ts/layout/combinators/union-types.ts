/**
 * The value of a union. A case for other tags cannot have the tag `string` or `number`, which would match every known
 * tag too and so stop the union from narrowing. So its tag is spelled out as all but those, as far as that
 * is quick to check: TypeScript cannot negate a type.
 */
import type { Integer } from '../../core/types.js';
import type { Infer, Input, Layout, ObjectInput } from '../core/types.js';
import type { NamesIn, Pending } from './wrapper-types.js';

/** Each character of `S`. */
export type CharacterOf<S extends string, Found = never> = S extends `${infer C}${infer More}`
  ? CharacterOf<More, Found | C>
  : Found;

/** What an unknown tag can go on with, where it parts from the known ones. */
export type TagCharacter =
  | CharacterOf<'¡¢£¤¥¦§¨©ª«¬®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ'>
  | CharacterOf<' !"#$%&\'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~\0'>;

/** The first character of each string. */
export type Initial<S> = S extends `${infer C}${string}` ? C : never;

/** The strings that start with `Start`, except those that go on with one of `Known`. */
export type OtherText<Known extends string, Start extends string = ''> = string extends Known
  ? string
  :
      | ('' extends Known ? never : Start)
      | `${Start}${Exclude<TagCharacter, Initial<Known>>}${string}`
      | {
          [C in Initial<Known>]: OtherText<Known extends `${C}${infer More}` ? More : never, `${Start}${C}`>;
        }[Initial<Known>];

/** A decimal digit. */
export type Digit = CharacterOf<'0123456789'>;

/** The number that each text spells. */
export type NumberOf<Text> = Text extends `${infer Literal extends number}` ? Literal : never;

/** The bigint that each text spells. */
export type BigIntOf<Text> = Text extends `${infer Literal extends bigint}` ? Literal : never;

/** The boolean that each text spells. */
export type BooleanOf<Text> = Text extends `${infer Literal extends boolean}` ? Literal : never;

/** From `'0'` to `'999'`. */
export type Numeral = Digit | `${Exclude<Digit, '0'>}${Digit}${Digit | ''}`;

/** Stands for any other tag that has no case. A `number` can be assigned to it; a literal needs `as number`. */
export declare enum OtherNumber {
  /** For the compiler only. */
  other = -0.5,
}

/**
 * Any number but the `Known` ones. TypeScript has no such type, so this lists those up to 999. To compare a tag with a
 * larger literal, widen it: `(segment.tag as number) === 0xffda`.
 */
export type CompareAsNumber<Known> = Exclude<NumberOf<Numeral>, Known> | OtherNumber;

/** The tags of type `Tag` that are not `Known`. Inferring from an annotation into `OtherText` would never end. */
export type OtherTag<Tag, Known> = Tag extends unknown
  ? string extends Tag
    ? NoInfer<OtherText<Known & string>>
    : number extends Tag
      ? CompareAsNumber<Known>
      : Exclude<bigint extends Tag ? BigIntOf<Numeral> : Tag, Known>
  : never;

/** A case's key as a tag of type `Tag`, or `never` if no such tag spells it. */
export type TagOf<Tag, Key> = Key extends string | number
  ? Tag extends string
    ? `${Key}` extends `${Tag}`
      ? `${Key}`
      : Tag & `${Key}`
    : string extends Key
      ? Tag
      : `${number}` extends `${Key}`
        ? Tag & Integer
        : Tag extends number
          ? `${Key}` extends `${infer Literal extends Tag}`
            ? Literal
            : never
          : Tag & (BigIntOf<`${Key}`> | BooleanOf<Key>)
  : never;

/** The value of a union whose tag has no case of its own. */
export interface Otherwise<Tag, Known, Value> {
  /** Any but the known ones. */
  tag: OtherTag<Tag, Known>;
  /** What the `otherwise` layout read. */
  value: Value;
}

/** `{ tag, value }` for each case, and for `Other` if there is one. */
export type UnionOf<Tag, Cases, Other> =
  | { [K in keyof Cases]: { tag: TagOf<Tag, K>; value: Infer<Cases[K]> } }[keyof Cases]
  | (Other extends undefined ? never : Otherwise<Tag, TagOf<Tag, keyof Cases>, Infer<Other>>);

/** What a union writes. */
export type UnionInput<Tag, Cases, Other> =
  | { [K in keyof Cases]: ObjectInput<{ tag: TagOf<Tag, K>; value: Input<Cases[K]> }> }[keyof Cases]
  | (Other extends undefined
      ? never
      : ObjectInput<{
          tag: OtherTag<Tag, TagOf<Tag, keyof Cases>> | (bigint extends Tag ? bigint : never);
          value: Input<Other>;
        }>);

/** The type of a tag whose field is not known, as far as the keys of the cases show it. */
export type NamedTag<Cases, Numeric = number> = keyof Cases extends number | `${number}` ? Numeric : string;

/** What a tag can be. */
export type TagValue = string | number | bigint | boolean;

/** A tag that is a function, as the layout of what it returns. */
export type TagLayout<Tag> = Tag extends (...earlier: never[]) => infer Value
  ? Layout<unknown extends Value ? TagValue : Value>
  : Tag;

/** The layout of a union whose `Tag` is a layout or a name. */
export type UnionLayout<Tag, Cases, Other> = Layout<
  UnionOf<Tag extends string ? NamedTag<Cases> : Infer<Tag>, Cases, Other>,
  UnionInput<Tag extends string ? NamedTag<Cases, Integer> : Input<Tag>, Cases, Other>,
  Pending<Extract<Tag, string> | NamesIn<Cases[keyof Cases] | Other>, ['union', Tag, Cases, Other]>
>;
