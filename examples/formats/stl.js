import * as l from 'bytewright/layout';

const Vector = l.struct({ x: l.float32, y: l.float32, z: l.float32 });

export const Triangle = l.struct(
  { normal: Vector, a: Vector, b: Vector, c: Vector, colour: l.uint16 },
  { order: 'little' },
);

/** Binary STL. As columns, a million triangles are thirteen typed arrays. */
export const Stl = l.struct(
  { title: l.bytes(80), triangles: l.columns(Triangle, l.uint32), after: l.bytes(l.rest) },
  { order: 'little' },
);
