// @ts-check
// It is JavaScript so that the build can run it too.

/** `}` and `~` each start a code of two letters. */
const FIRST_ESCAPE = 0x7d;

/**
 * The bytes of a module, from the text that scripts/lib/pack-wasm.js makes.
 * @param {string} text
 */
export function unpack(text) {
  const table = new Uint8Array(3 * 128);
  const bytes = new Uint8Array(text.length);
  let length = -256;
  for (let at = 0; at < text.length; length++) {
    let code = text.charCodeAt(at++);
    if (code >= FIRST_ESCAPE) code = 128 * (code - FIRST_ESCAPE + 1) + text.charCodeAt(at++);
    if (length < 0) table[code] = length + 256;
    else bytes[length] = table[code];
  }
  return bytes.subarray(0, length);
}
