/** Blocking reads and writes on a file descriptor, whatever mode it is in. */
import { closeSync, constants, fstatSync, openSync, readFileSync, readSync, realpathSync, writeSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { badValue } from '../../core/error.js';

/** The most that one system call is asked for; Node refuses 2 GiB. */
const LONGEST_CALL = 2 ** 30;
const LONGEST_NAP_MS = 16;

export interface Descriptor {
  readonly fd: number;
  /** Whether we opened it, and so have to close it. */
  readonly isOurs: boolean;
  /** Whether we alone move its offset, which therefore starts at 0. */
  readonly hasOwnOffset: boolean;
  /** Its number may since have been given to another file. */
  isClosed?: boolean;
}

/**
 * Opens a path for `access`. `O_NOCTTY` keeps a terminal from becoming the controlling terminal of a daemon, which
 * a hang-up on the line would then kill.
 */
export function openPath(path: string | URL, access: 'read' | 'poll' | 'replace' | 'append'): number {
  const { O_APPEND, O_CREAT, O_NOCTTY = 0, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;
  const flags = {
    read: O_RDONLY,
    poll: O_RDONLY | O_NONBLOCK,
    replace: O_WRONLY | O_CREAT | O_TRUNC,
    append: O_WRONLY | O_CREAT | O_APPEND,
  };
  return openSync(path, flags[access] | O_NOCTTY);
}

/** On macOS and the BSDs, opening such a path duplicates a descriptor, and the two then share one offset. */
function namesDescriptor(path: string | URL): boolean {
  const pattern = /^\/dev\/(stdin|stdout|stderr|fd\/\d+)$/;
  try {
    return (
      pattern.test(typeof path === 'string' ? path : fileURLToPath(path)) || pattern.test(realpathSync.native(path))
    );
  } catch {
    // A descriptor's path always resolves there, so this is another kind.
    return false;
  }
}

export function open(file: unknown, access: 'read' | 'replace' | 'append'): Descriptor {
  if (typeof file === 'number') {
    if ((file | 0) !== file || file < 0) throw badValue('range', 'a file descriptor from 0 up', file);
    return { fd: file, isOurs: false, hasOwnOffset: false };
  }
  const isPath = typeof file === 'string' ? !file.includes('\0') : (file as URL | null)?.protocol === 'file:';
  if (!isPath) throw badValue('type', 'a path, a file: URL or a file descriptor', file);
  const path = file as string | URL;
  return { fd: openPath(path, access), isOurs: true, hasOwnOffset: !namesDescriptor(path) };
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

/** Up to `length` bytes from a file offset. There are fewer only where the file ends. */
export function readAt(fd: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let done = 0;
  for (let count = 1; count > 0 && done < length; done += count) count = read(fd, bytes.subarray(done), offset + done);
  return bytes.subarray(0, done);
}

/** At least one byte. */
export function write(fd: number, bytes: Uint8Array, position: number | null): number {
  return persist(
    () => attempt(() => writeSync(fd, bytes, 0, Math.min(bytes.length, LONGEST_CALL), position)) || undefined,
  );
}
