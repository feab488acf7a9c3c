// Only type-checked: a caller's generic code over layouts.
import * as l from 'bytewright/layout';
import { same } from './same.js';

const b = new Uint8Array(0);

export function wrap<T>(x: l.Layout<T>, v: T): T[] {
  l.array(x, 2).encode([v]);
  l.array<T>(x, 2).encode([v] as const);
  l.sized(1, x).encode(v);
  l.optional(() => true, x).encode(v);
  l.union(l.uint8, { 1: x }).encode({ tag: 1, value: v });
  const Pair = l.struct({ kind: l.derived(l.uint8), a: x, u: l.union('kind', { 1: x }) });
  Pair.encode({ a: v, u: { tag: 1, value: v } });
  return [Pair.decode(b).a, Pair.decode(b).u.value];
}
export const record = <F extends l.Fields>(fields: F): l.Layout<l.StructOf<F>> => l.struct(fields);
export const headed = <F extends l.Fields>(fields: F) => l.struct({ id: l.uint8, ...fields });
export const tagged = <C extends l.Fields>(cases: C) => l.union(l.uint8, cases);
export const keyed = <K extends string>(tag: l.Layout<K>) => l.union(tag, { a: l.bool });
export const boxed = <L extends l.Layout<unknown>>(body: L) => l.struct({ body: l.sized(l.uint8, body) });
export const encode = <L extends l.Layout<unknown>>(x: L, v: l.Input<L>) => x.encode(v);
const Boxed = boxed(l.uint64);
same<l.Infer<typeof Boxed>, { body: bigint }>(true);

interface Codec<T> {
  decode(b: Uint8Array): T;
  encode(value: T): Uint8Array;
}
const decode = <T>(x: l.Layout<T>): T => x.decode(b);
const viaCodec = <T>(x: Codec<T>): T => x.decode(b);
const decoded = { direct: decode(l.uint64), codec: viaCodec(l.uint64), list: viaCodec(l.array(l.uint8, 1)) };
same<typeof decoded, { direct: bigint; codec: bigint; list: number[] }>(true);

export const logged = <T>(x: l.Layout<T>): l.Layout<T> => ({ ...x, encode: (value) => x.encode(value) });
(b.length ? l.uint16 : l.float32).encode(1);
l.array(b.length ? l.uint16 : l.float32, 1).encode([1]);

// @ts-expect-error: it reads bigints, whatever it writes
export const narrow: l.Layout<number> = l.uint64;
// @ts-expect-error: the annotation says that it takes only bigints
(l.uint64 as l.Layout<bigint>).encode(1);

const Either = b.length ? l.struct({ a: l.uint8 }) : l.struct({ name: l.cstring() });
Either.encode(JSON.parse('{}'));
// @ts-expect-error: only one of the two can write it
Either.encode({ a: 1 });
