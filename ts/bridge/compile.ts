/** Compiles the embedded module. The build for workerd, which forbids that, swaps in compile.workerd.ts. */

import { hostBuffer } from '../core/host.js';
import wasmHex from './generated/wasm-hex.js';

// Hex, unlike base64, keeps the module's repeats visible to gzip, which makes the download a quarter smaller.
function decodeHex(hex: string): Uint8Array<ArrayBuffer> {
  const fromHex = (Uint8Array as { fromHex?: typeof decodeHex }).fromHex;
  if (fromHex) return fromHex(hex);
  if (hostBuffer) return hostBuffer.from(hex, 'hex');
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}

export function compile(): WebAssembly.Module {
  return new WebAssembly.Module(decodeHex(wasmHex));
}
