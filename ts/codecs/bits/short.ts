/** The short path for one field of 1 to 32 bits, `skip` bits into byte `at`. It touches five bytes, which the caller has. */

/** The byte that holds a bit. Positions pass 2^32, so this cannot shift. */
export function byteOf(position: number): number {
  return (position - (position & 7)) / 8;
}

export function bytesFor(bits: number): number {
  return Math.ceil(bits / 8);
}

/** The field, at the top of a word. Shifting it down extends its sign, or does not. */
export function getRaised(view: DataView, at: number, skip: number, width: number, isLowFirst: boolean): number {
  if (width > 25) return getWideRaised(view, at, skip, width, isLowFirst);
  return isLowFirst ? view.getInt32(at, true) << (32 - width - skip) : view.getInt32(at) << skip;
}

export function getWideRaised(view: DataView, at: number, skip: number, width: number, isLowFirst: boolean): number {
  if (isLowFirst) return ((view.getInt32(at + 1, true) << (8 - skip)) | (view.getUint8(at) >> skip)) << (32 - width);
  return (view.getInt32(at) << skip) | (view.getUint8(at + 4) >> (8 - skip));
}

/** Writes the low `width` bits of `value` where all later bits are zero, and leaves them so. */
export function putField(
  view: DataView,
  at: number,
  skip: number,
  value: number,
  width: number,
  isLowFirst: boolean,
): void {
  const raised = value << (32 - width);
  if (isLowFirst) {
    const bits = raised >>> (32 - width);
    view.setUint8(at, view.getUint8(at) | (bits << skip));
    view.setUint32(at + 1, bits >>> (8 - skip), true);
  } else {
    view.setUint32(at, (view.getUint8(at) << 24) | (raised >>> skip));
    view.setUint8(at + 4, raised << (8 - skip));
  }
}
