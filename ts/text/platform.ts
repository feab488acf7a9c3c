import type { OwnBytes } from '../memory.js';
export function encodeOnPlatform(_text: string): OwnBytes | undefined {
  return undefined;
}
export function decodeOnPlatform(_bytes: Uint8Array): string | undefined {
  return undefined;
}
