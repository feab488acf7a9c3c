/** The short path for text. `undefined` leaves the input, and every fault, to the C++. */

/** Kim text without surrogates or anything past them. */
export function decodeFewKimCharacters(bytes: Uint8Array): string | undefined {
  const units: number[] = [];
  let code = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    code = (code << 7) | (byte & 0x7f);
    if (code >= 0xd800 || (code === 0 && byte === 0x80)) return undefined;
    if (byte < 0x80) {
      units.push(code);
      code = 0;
    }
  }
  if (code !== 0) return undefined;
  return units.length === 1 ? String.fromCharCode(units[0]) : String.fromCharCode(...units);
}
