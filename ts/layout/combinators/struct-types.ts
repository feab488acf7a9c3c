/** The types of structs. A union can name a field as its tag, so a struct also resolves the unions inside it. */
import type { FieldsLayout, Infer, Input, ObjectInput, Plain, Unseen } from '../core/types.js';
import type { ColumnsOf } from './column-types.js';
import type { TagOf, UnionLayout } from './union-types.js';
import type { ArrayAround, NamesIn, OptionalLayout, PartsOf, Pending, ScopeOf, TagIn } from './wrapper-types.js';

/** The layout of field `K`, with those tags. */
export type FieldOf<F, K extends keyof F> = Resolved<F[K], ScopeOf<F, K>>;

/** The object that a struct reads. */
export type StructOf<F> = Plain<{
  -readonly [K in keyof F as F[K] extends Unseen ? never : K]: Infer<FieldOf<F, K>>;
}>;

/** The object that a struct writes. */
export type StructInput<F> = ObjectInput<{
  [K in keyof F as F[K] extends Unseen ? never : K]: Input<FieldOf<F, K>>;
}>;

/** The names that the fields use as tags, and that only a struct around them can have. */
export type OuterNames<F> = { [K in keyof F]-?: Exclude<NamesIn<F[K]>, Exclude<keyof F, K>> }[keyof F];

/** The layout of a struct. */
export type StructLayout<F> = FieldsLayout<
  StructOf<F>,
  ColumnsOf<F>,
  StructInput<F>,
  Pending<OuterNames<F>, ['struct', { [K in keyof F]: FieldOf<F, K> }]>,
  F
>;

/** The layout `L`, with the tags of `Scope`. */
export type Resolved<L, Scope> = [Scope] extends [never] ? L : L extends unknown ? Remade<L, PartsOf<L>, Scope> : never;

/** Each of the layouts, resolved. */
export type EachResolved<Layouts, Scope> = { [K in keyof Layouts]: Resolved<Layouts[K], Scope> };

/** `L`, made again from its `Parts`. */
export type Remade<L, Parts, Scope> = [Parts] extends [never]
  ? L
  : Parts extends ['union', infer Tag, infer Cases, infer Other]
    ? UnionLayout<TagIn<Tag, Scope>, EachResolved<Cases, Scope>, Resolved<Other, Scope>>
    : Parts extends ['struct', infer F]
      ? StructLayout<EachResolved<F, Scope>>
      : Parts extends ['array', infer Item]
        ? ArrayAround<Resolved<Item, Scope>>
        : Parts extends ['optional', infer Inner]
          ? OptionalLayout<Resolved<Inner, Scope>>
          : L;

/** The keys of `Cases` that the layout `Tag` can never read. */
export type MisspeltKey<Tag, Cases> = Tag extends string
  ? never
  : unknown extends Infer<Tag>
    ? never
    : { [K in keyof Cases]-?: [TagOf<Infer<Tag>, K>] extends [never] ? K : never }[keyof Cases];

/** The keys of the cases in `L` that their tags in `Scope` can never be. */
export type MisspeltIn<L, Scope> = [Scope] extends [never] ? never : MisspeltInParts<PartsOf<L>, Scope>;

/** The same, from the parts of a layout. */
export type MisspeltInParts<Parts, Scope> = Parts extends ['union', infer Tag, infer Cases, infer Other]
  ? MisspeltKey<TagIn<Tag, Scope>, Cases> | MisspeltIn<Cases[keyof Cases] | Other, Scope>
  : Parts extends ['struct', infer F]
    ? MisspeltIn<F[keyof F], Scope>
    : Parts extends [string, infer Inner]
      ? MisspeltIn<Inner, Scope>
      : never;

/** The keys of the cases, in any field, that their named tags can never be. */
export type MisspeltInFields<F> = { [K in keyof F]-?: MisspeltIn<F[K], ScopeOf<F, K>> }[keyof F];

/** `T`, unless there are misspelt `Keys`: then a message, which no argument fits. */
export type Refusing<T, Keys> = [Keys] extends [never]
  ? T
  : IfNone<Keys, NoInfer<T>> | `No tag can be the case ${Keys & (string | number)}`;

/** `T` if there are no `Keys`. Unlike a conditional type, a look-up takes a `T` while `Keys` is still generic. */
export type IfNone<Keys, T> = { value: T }[[Keys] extends [never] ? 'value' : never];
