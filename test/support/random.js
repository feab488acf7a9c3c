/** A seeded source of 32-bit words (Marsaglia's xorshift), for inputs too large to shrink. */
export function randomWords(seed = 0x2545f491) {
  let state = seed;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
}

export function randomBytes(length, next = randomWords()) {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < length; i++) bytes[i] = next() >>> 24;
  return bytes;
}

/** A bigint whose width is uniform from 1 to `bits`. */
export function randomOfWidth(bits, next) {
  const width = 1 + (next() % bits);
  let value = 0n;
  for (let have = 0; have < width; have += 32) value = (value << 32n) | BigInt(next());
  return BigInt.asUintN(width, value) | (1n << BigInt(width - 1));
}
