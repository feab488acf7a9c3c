/**
 * The value of a union. A case for other tags cannot have the tag `string` or `number`, which would match every known
 * tag too and so stop the union from narrowing. So its tag is spelled out as all but those.
 */
import type { Infer } from './types.js';

/** Each character of `S`. */
export type CharacterOf<S extends string, Found = never> = S extends `${infer C}${infer More}`
  ? CharacterOf<More, Found | C>
  : Found;

/** What an unknown tag can go on with, where it parts from the known ones. */
export type TagCharacter =
  CharacterOf<' !"#$%&\'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~\0'>;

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

/** The numbers from 0 to 255. */
export type Octet<Found extends number[] = []> = Found['length'] extends 256
  ? Found[number]
  : Octet<[...Found, Found['length']]>;

/** Stands for a tag past 255 that has no case. A `number` can be assigned to it; a literal needs `as number`. */
export declare enum OtherNumber {
  /** For the compiler only. */
  other = -0.5,
}

/** The tags of type `Tag` that are not `Known`. */
export type OtherTag<Tag, Known> = string extends Tag
  ? OtherText<Known & string>
  : number extends Tag
    ? Exclude<Octet, Known> | OtherNumber
    : Exclude<Tag, Known>;

/** A case's key as a tag of type `Tag`. */
export type TagOf<Tag, Key> = Key extends string | number
  ? [Tag] extends [string]
    ? `${Key}`
    : `${Key}` extends `${infer Literal extends Tag & (number | bigint | boolean)}`
      ? Literal
      : never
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

/** The type of a tag that is an earlier field, as far as the keys of the cases show it. */
export type NamedTag<Cases> = keyof Cases extends number | `${number}` ? number : string;
