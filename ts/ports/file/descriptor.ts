/** Blocking reads and writes on a file descriptor, whatever mode it is in. */
import { closeSync, fstatSync, openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { badValue } from '../../core/error.js';

/** The most that one system call is asked for; Node refuses 2 GiB. */
const LONGEST_CALL = 2 ** 30;
const LONGEST_NAP_MS = 16;

export interface Descriptor {
  readonly fd: number;
  /** Whether we opened it, and so have to close it. */
  readonly isOurs: boolean;
  /** Its number may since have been given to another file. */
  isClosed?: boolean;
}

export function open(file: unknown, flags: 'r' | 'w'): Descriptor {
  if (typeof file === 'number') {
    if ((file | 0) !== file || file < 0) throw badValue('range', 'a file descriptor from 0 up', file);
    return { fd: file, isOurs: false };
  }
  const isPath = typeof file === 'string' ? !file.includes('\0') : (file as URL | null)?.protocol === 'file:';
  if (!isPath) throw badValue('type', 'a path, a file: URL or a file descriptor', file);
  return { fd: openSync(file as string | URL, flags), isOurs: true };
}

export function isRegularFile({ fd }: Descriptor): boolean {
  return fstatSync(fd).isFile();
}

/** Where a descriptor stands, and its flags. Node has no `lseek` or `fcntl`, so this needs Linux's /proc. */
export function inspect(fd: number): { position: number; flags: number } | undefined {
  try {
    const [, position, flags] =
      /^pos:\s*(\d+)\nflags:\s*(\d+)/.exec(readFileSync(`/proc/self/fdinfo/${fd}`, 'latin1')) ?? [];
    return flags === undefined ? undefined : { position: Number(position), flags: Number.parseInt(flags, 8) };
  } catch {
    // There is no /proc here, or no permission to read it.
    return undefined;
  }
}

export function close(file: Descriptor): void {
  file.isClosed = true;
  if (file.isOurs) closeSync(file.fd);
}

/** The count that `call` gives, or `undefined` when a non-blocking descriptor is not ready. */
function attempt(call: () => number): number | undefined {
  try {
    return call();
  } catch (error) {
    // The descriptor is not ready, or a signal cut the call short. Either way it can be tried again.
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EAGAIN' || code === 'EINTR') return undefined;
    throw error;
  }
}

/** Node has no synchronous poll, so this naps between tries, a little longer each time. */
function persist(call: () => number | undefined): number {
  for (let nap = 0.125; ; nap = Math.min(2 * nap, LONGEST_NAP_MS)) {
    const count = call();
    if (count !== undefined) return count;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, nap);
  }
}

export function tryRead(fd: number, room: Uint8Array, position: number | null): number | undefined {
  try {
    return attempt(() => readSync(fd, room, 0, Math.min(room.length, LONGEST_CALL), position));
  } catch (error) {
    // Windows reports the end of a pipe as an error. For a write, it is one.
    if ((error as NodeJS.ErrnoException).code === 'EOF') return 0;
    throw error;
  }
}

/** At least one byte, or 0 at the end. */
export function read(fd: number, room: Uint8Array, position: number | null): number {
  return persist(() => tryRead(fd, room, position));
}

/** At least one byte. */
export function write(fd: number, bytes: Uint8Array, position: number | null): number {
  return persist(
    () => attempt(() => writeSync(fd, bytes, 0, Math.min(bytes.length, LONGEST_CALL), position)) || undefined,
  );
}
