/** A call of a kernel, and what comes of it. */
import { Flag, type Kernel, type Status } from './generated/vocabulary.js';

export interface Job {
  readonly kernel: Kernel;
  /** The format, order, encoding or bit offset. */
  readonly variant: number;
  /** The size of a field, for kernels that have one. */
  readonly size: number;
  readonly flags: number;
}

export function job(kernel: Kernel, variant: number, size = 0, flags: number = Flag.last): Job {
  return { kernel, variant, size, flags };
}

/** Where and why a job stopped. */
export interface Outcome<T> {
  /** The output up to that point. */
  value: T;
  status: Status;
  /** In bytes, or in UTF-16 units of a string. */
  consumed: number;
  /** In bytes. */
  produced: number;
  /** The length of the refused item that starts there, in the same unit. */
  rejected: number;
}
