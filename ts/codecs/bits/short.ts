/** One field of 1 to 32 bits at any bit position. Both paths touch five bytes, which the caller has. */

/** The byte that holds a bit. Positions pass 2^32, so this cannot shift. */
export function byteOf(position: number): number {
  return (position - (position & 7)) / 8;
}

/** The 32 bits from `position`, signed. Shifting them down gives a field. */
export function getBits(view: DataView, position: number): number {
  const skip = position & 7;
  const at = byteOf(position);
  return (view.getInt32(at) << skip) | (view.getUint8(at + 4) >> (8 - skip));
}

/** Writes the low `width` bits of `value` where all later bits are zero, and leaves them so. */
export function putBits(view: DataView, position: number, value: number, width: number): void {
  const skip = position & 7;
  const at = byteOf(position);
  const raised = value << (32 - width);
  view.setInt32(at, (view.getUint8(at) << 24) | (raised >>> skip));
  view.setUint8(at + 4, raised << (8 - skip));
}
