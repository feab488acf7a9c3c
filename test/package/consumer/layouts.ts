// Only type-checked: by the oldest TypeScript that the package supports, and by the newest.
import { type Dec64, kim, Reader, StreamReader, Writer } from 'bytewright';
import * as l from 'bytewright/layout';
import { same } from './same.js';

const b = new Uint8Array(0);

const Vector = l.struct({ x: l.float32, y: l.float32 });
const Header = l.struct({
  magic: l.magic('H'),
  count: l.derived(l.uint8),
  id: l.uint64,
  price: l.dec64,
  state: l.enumeration(l.uint8, { idle: 0, busy: 1 }),
  flags: l.bits({ on: 1, level: { width: 7, signed: true } }),
  points: l.array(Vector, 'count'),
  samples: l.typedArray('int24', (fields) => 2 * fields.count),
  note: l.optional((fields) => fields.flags.on, l.cstring()),
  gap: l.sized(4, l.padding(4)),
  when: l.map(l.uint32, { decode: (time) => new Date(time), encode: (date) => date.getTime() }),
  last: l.custom({ read: (r) => r.readChar(), write: (w, value) => w.writeText(value ?? '') }),
});
same<
  l.Infer<typeof Header>,
  {
    id: bigint;
    price: Dec64;
    state: 'idle' | 'busy';
    flags: { on: number; level: number };
    points: { x: number; y: number }[];
    samples: Int32Array<ArrayBuffer>;
    note: string | undefined;
    when: Date;
    last: string | null;
  }
>(true);

const Row = l.struct({
  _: l.magic('R'),
  at: Vector,
  left: l.int24,
  big: l.uint(6),
  id: l.varint(kim),
  name: l.text(l.uint8),
  f: l.bits({ a: { width: 8, signed: true }, b: 40 }),
});
const Table = l.compile(l.columns(Row, l.rest));
type F32 = Float32Array<ArrayBuffer>;
type F64 = Float64Array<ArrayBuffer>;
type I32 = Int32Array<ArrayBuffer>;
same<
  l.Infer<typeof Table>,
  { at: { x: F32; y: F32 }; left: I32; big: F64; id: F64; name: string[]; f: { a: I32; b: F64 } }
>(true);

const Mesh = l.columns(l.struct({ on: l.bool, at: l.array(l.float32, 3), uv: l.typedArray('int24', 2), v: Vector }), 2);
same<l.Infer<typeof Mesh>, { on: Uint8Array<ArrayBuffer>; at: F32; uv: I32; v: { x: F32; y: F32 } }>(true);
Mesh.encode({ on: [true, false], at: [1, 2, 3, 4, 5, 6], uv: new Int32Array(4), v: { x: [1, 2], y: [1, 2] } });
Mesh.decodeInto(b, { at: new Float32Array(new SharedArrayBuffer(24)), v: { x: new Float32Array(2) } }) satisfies number;
Table.decodeInto(b, { name: [] }, { order: 'big' });
// @ts-expect-error: a column of another type
Mesh.decodeInto(b, { at: new Float64Array(6) });
// @ts-expect-error: no such column
Mesh.decodeInto(b, { position: new Float32Array(6) });
// @ts-expect-error: only columns have it
Vector.decodeInto(b, {});

const Shape = l.union(l.uint8, { 1: Vector, 2: l.bool });
same<l.Infer<typeof Shape>, { tag: 1; value: { x: number; y: number } } | { tag: 2; value: boolean }>(true);

const Chunk = l.struct({
  type: l.derived(l.text(4)),
  data: l.union('type', { IHDR: Vector, tEXt: l.cstring() }, l.bytes(l.rest)),
});
const { data } = Chunk.decode(b);
if (data.tag === 'IHDR') same<typeof data.value, { x: number; y: number }>(true);
else if (data.tag === 'IDAT') same<typeof data.value, l.DecodedBytes>(true);
Chunk.encode({ data: { tag: 'IEND', value: b } });
// @ts-expect-error: a known tag takes its own value
Chunk.encode({ data: { tag: 'IHDR', value: b } });

const Open = l.union(l.uint16, { 1: Vector }, l.bytes(2));
const open = Open.decode(b);
if (open.tag === 1) same<typeof open.value, { x: number; y: number }>(true);
Open.encode({ tag: 7, value: b });
Open.encode({ tag: 0x1234 as number, value: b });

type Tree = { children: Tree[] };
const Tree: l.Layout<Tree> = l.struct({
  children: l.array(
    l.lazy(() => Tree),
    l.uint8,
  ),
});

export const read: Tree | null = new Reader(b).tryRead(Tree.read);
export const batches: AsyncIterable<Tree[]> = new StreamReader(new Blob([])).batches(Tree.read);
export const written: Uint8Array = Vector.write(new Writer(), { x: 1, y: 2 }).take();
export const path: string | undefined = l.inspect(Tree, b).error?.path;

// @ts-expect-error: a field is missing
Vector.encode({ x: 1 });
// @ts-expect-error: no such field
Vector.decode(b).z;
// @ts-expect-error: a derived field is not in the object
Header.decode(b).count;
// @ts-expect-error: the value of the other case
Shape.encode({ tag: 1, value: true });
// @ts-expect-error: no such tag
Shape.encode({ tag: 3, value: true });
// @ts-expect-error: no such name
l.enumeration(l.uint8, { idle: 0 }).encode('busy');
// @ts-expect-error: not a layout
l.struct({ a: 1 });
// @ts-expect-error: text is no length
l.bytes(l.cstring());
// @ts-expect-error: columns are of a struct
l.columns(l.uint8, 1);
// @ts-expect-error: no such order
l.ordered('middle', l.uint16);
