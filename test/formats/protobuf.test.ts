import { leb128, Reader, Writer, zigzag } from 'bytewright';
import fc from 'fast-check';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { texts } from '../support/models.js';

const Tree = protobuf
  .parse(
    'syntax = "proto3"; message Tree { string name = 1; sint32 level = 2; double weight = 3; repeated int32 marks = 4; repeated Tree children = 5; }',
  )
  .root.lookupType('Tree');

function writeTree(w, { name, level, weight, marks, children }) {
  const key = (field, type) => w.writeVarint(8 * field + type, leb128);
  if (name) key(1, 2).writePrefixed(leb128, () => w.writeText(name));
  if (level) key(2, 0).writeVarint(level, zigzag);
  key(3, 1).writeFloat64(weight);
  // A negative int32 goes as its 64-bit pattern.
  if (marks.length > 0)
    key(4, 2).writePrefixed(leb128, () => w.writeVarints(BigUint64Array.from(marks, BigInt), leb128));
  for (const child of children) key(5, 2).writePrefixed(leb128, () => writeTree(w, child));
  return w;
}

function readTree(r) {
  const tree = { name: '', level: 0, weight: 0, marks: [], children: [] };
  while (!r.atEnd) {
    const field = r.readVarint(leb128, { maxBytes: 5 }) >> 3;
    if (field === 1) tree.name = r.readText(r.readVarint(leb128));
    if (field === 2) tree.level = r.readVarint(zigzag);
    if (field === 3) tree.weight = r.readFloat64();
    if (field === 4)
      tree.marks = Array.from(
        new BigInt64Array(leb128.decodeArray(r.viewBytes(r.readVarint(leb128)), 'uint64').buffer),
        Number,
      );
    if (field === 5) tree.children.push(readTree(r.sub(r.readVarint(leb128))));
  }
  return tree;
}

const { tree: trees } = fc.letrec((tie) => ({
  tree: fc.record(
    {
      name: texts.map((string) => `n${string}`),
      level: fc.integer(),
      weight: fc.double({ min: 1, noNaN: true }),
      marks: fc.array(fc.integer()),
      children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('tree'), { maxLength: 3 })),
    },
    { noNullPrototype: true },
  ),
}));

test('nested messages are those of protobufjs, both ways', () => {
  fc.assert(
    fc.property(trees, (tree) => {
      const ours = writeTree(new Writer({ order: 'little' }), tree).take();
      expect(Tree.toObject(Tree.decode(ours), { defaults: true })).toEqual(tree);
      expect(readTree(new Reader(Tree.encode(tree).finish(), { order: 'little' }))).toEqual(tree);
    }),
  );
});
