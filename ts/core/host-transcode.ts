/** Node's `buffer.transcode`, which is simdutf on native vectors. */
import { type HostBuffer, hostBuffer } from './host.js';

type Encoding = 'utf8' | 'utf16le';
type Transcode = (source: Uint8Array, from: Encoding, to: Encoding) => HostBuffer;

function refuses(transcode: Transcode, bytes: number[], from: Encoding, to: Encoding): boolean {
  try {
    return transcode(Uint8Array.from(bytes), from, to).length === 0;
  } catch {
    // Node refuses bad text by throwing, and a host with only a stub throws for any.
    return true;
  }
}

/** Other hosts' versions replace bad text, and under a test runner's sandbox its buffers are of another realm. */
function findTranscode(): Transcode | null {
  const found =
    hostBuffer && (globalThis.process?.getBuiltinModule?.('node:buffer').transcode as unknown as Transcode | undefined);
  if (!found || refuses(found, [0x41, 0], 'utf16le', 'utf8')) return null;
  const isStrict =
    refuses(found, [0, 0xd8, 0x41, 0], 'utf16le', 'utf8') && refuses(found, [0x41, 0xff], 'utf8', 'utf16le');
  return isStrict && found(Uint8Array.of(0x41, 0), 'utf16le', 'utf8').buffer instanceof ArrayBuffer ? found : null;
}

let transcode: Transcode | null | undefined;

/** It throws on bad text, or gives nothing. `null` where the host has none that does. */
export function hostTranscode(): Transcode | null {
  if (transcode === undefined) transcode = findTranscode();
  return transcode;
}
