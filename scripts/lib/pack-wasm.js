/** Printable ASCII, less what a bundler might escape in a string. */
const LETTERS = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i)).filter(
  (one) => !'\'"`\\$<'.includes(one),
);

/**
 * Writes a module as text that gzips as well as its bytes do: base64 hides their repeats, and hex costs an eighth more.
 * A common byte is one letter. A rare one is a letter after a `~` or a `}`, which are the last two of the alphabet.
 * `ts/bridge/unpack.js` reads it back.
 * @param {Uint8Array} wasm
 */
export function packWasm(wasm) {
  const letters = LETTERS.slice(0, -2);
  const counts = new Uint32Array(256);
  for (const byte of wasm) counts[byte]++;
  const byRank = Array.from(counts.keys()).sort((a, b) => counts[b] - counts[a] || a - b);
  const codes = [...letters, ...letters.map((one) => `}${one}`), ...letters.map((one) => `~${one}`)];
  const codeOf = Array.from(counts.keys(), (byte) => codes[byRank.indexOf(byte)]);
  // The table comes first: the code of each byte from 0 to 255.
  return codeOf.join('') + Array.from(wasm, (byte) => codeOf[byte]).join('');
}
