/** The value of a struct, with the named tags inside it resolved. */
import type { ColumnsOf } from './column-types.js';
import type { ObjectInput } from './input-types.js';
import type { NamesIn, PartsOf, Pending, ScopeOf, TagIn } from './named-tag-types.js';
import type { Columnar, Infer, Input, Plain, Unseen } from './types.js';
import type { UnionLayout } from './union-types.js';
import type { ArrayAround, OptionalLayout } from './wrapper-types.js';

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
export type StructLayout<F> = Columnar<
  StructOf<F>,
  ColumnsOf<F>,
  StructInput<F>,
  Pending<OuterNames<F>, ['struct', { [K in keyof F]: FieldOf<F, K> }]>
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
