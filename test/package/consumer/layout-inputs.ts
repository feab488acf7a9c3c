// Only type-checked: what layouts write, beyond what they read.
import { type Bytes, type Integer, Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { same } from './same.js';

const b = new Uint8Array(0);

const Entry = l.struct({
  magic: l.magic('E'),
  id: l.uint64,
  body: l.sized(2, l.bytes(l.rest)),
  note: l.optional(({ id }: { id: bigint }) => id > 0n, l.cstring()),
});
same<l.Input<typeof Entry>, { readonly id: Integer; readonly body: Bytes; readonly note?: string | undefined }>(true);
Entry.encode({ id: 1, body: new ArrayBuffer(2) });
Entry.write(new Writer(), { id: 1n, body: new DataView(b.buffer), note: undefined });
Entry.encode(Entry.decode(b));
l.compile(
  l.ordered(
    'big',
    l.array(
      l.lazy(() => Entry),
      1,
    ),
  ),
).encode([{ id: 1, body: b }] as const);
// @ts-expect-error: a field is missing
Entry.encode({ id: 1 });
// @ts-expect-error: a misspelt optional field
Entry.encode({ id: 1, body: b, notes: '' });
// @ts-expect-error: text is no integer
Entry.write(new Writer(), { id: '1', body: b });
// @ts-expect-error: an array is not bytes
Entry.encode({ id: 1, body: [1, 2] });
// @ts-expect-error: a field of unknown type is not optional
l.struct({ a: l.uint8 as l.Layout<unknown> }).encode({});

l.uint8.encode(1n);
l.dec64.encode('1.5');
l.bits({ a: 8 }).encode({ a: 1n });
l.array(l.uint64, 1).encode(b);
l.typedArray('int64', 2).encode([1, 2n] as const);
l.typedArray('float32', 1).encode(new Float64Array(1));
l.map(l.uint64, { decode: (time) => new Date(Number(time)), encode: (date) => date.getTime() }).encode(new Date());
l.union(l.uint64, { 1: l.padding(1), 2: l.uint64 }).encode({ tag: 1 });
// @ts-expect-error: a float takes no bigint
l.float32.encode(1n);
// @ts-expect-error: nor does an array of them
l.typedArray('float32', 1).encode(new BigInt64Array(1));
// @ts-expect-error: a typed array has no text
l.array(l.cstring(), 1).encode(b);
// @ts-expect-error: this case has a value
l.union(l.uint64, { 1: l.padding(1), 2: l.uint64 }).encode({ tag: 2 });

const Table = l.columns(l.struct({ id: l.uint64, at: l.struct({ x: l.float32 }), name: l.text(1) }), l.rest);
Table.encode({ id: [1], at: { x: new Float64Array(1) }, name: ['a'] as const });
Table.encode(Table.decode(b) satisfies l.Input<typeof Table>);
// @ts-expect-error: a column is missing
Table.encode({ id: [1], at: {}, name: ['a'] });
// @ts-expect-error: a value is no column
Table.encode({ id: [1], at: { x: [1] }, name: 'a' });

l.bytes(({ n }: { n: number }) => n);
// @ts-expect-error: text is no length
l.bytes(({ n }: { n: string }) => n);

const entry = Entry.decode(b);
export const blob = new Blob([entry.body]);
entry.body = b as Uint8Array;
// @ts-expect-error: what is read is a Uint8Array
entry.body = new ArrayBuffer(1);
