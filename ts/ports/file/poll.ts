import { closeSync, constants, fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { inspect, openPath, tryRead } from './descriptor.js';

/** A descriptor on the same pipe or terminal that will not block, or `undefined` where there is none to be had. */
function withoutBlocking(fd: number): number | undefined {
  try {
    return (inspect(fd)?.flags ?? 0) & constants.O_NONBLOCK ? fd : openPath(`/proc/self/fd/${fd}`, 'poll');
  } catch {
    // There is no /proc here, or the descriptor is a socket, which cannot be opened again.
    return undefined;
  }
}

/**
 * Reads what has arrived, or gives `undefined` when nothing has. Node cannot poll or change a descriptor's mode, so
 * this needs Linux's /proc. Elsewhere, and on a blocking socket, it has to say that nothing has.
 */
export function readWithoutWaiting(fd: number, room: Uint8Array): number | undefined {
  const stats = fstatSync(fd);
  // Only a queue can be opened twice. Another device would start again, and give its bytes a second time.
  const twin = stats.isFIFO() || stats.isSocket() || isatty(fd) ? withoutBlocking(fd) : fd;
  if (twin === undefined) return undefined;
  try {
    return tryRead(twin, room, null);
  } finally {
    if (twin !== fd) closeSync(twin);
  }
}
