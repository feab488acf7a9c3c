/** The vocabulary shared with cpp/bindings. */

type VarintLane = 'Uint32' | 'Int32' | 'Uint64' | 'Int64' | 'Float64' | 'Wide';
type Pair = `Varint${VarintLane}` | 'Uint24' | 'Int24' | 'Float16' | 'FixedWide' | 'Text';

export type Kernel =
  `encode${Pair}` | `decode${Pair}` | 'skipVarints' | 'reorder' | 'copyBits' | 'packBits' | 'unpackBits' | 'parseDec64';

export const Flag = {
  none: 0,
  /** No input follows. The pump passes it on with the last chunk only. */
  last: 1,
  /** Take the scalar twin, which only the tests do. */
  scalar: 2,
  signed: 4,
  canonical: 8,
  replace: 16,
} as const;

export const Status = {
  ok: 0,
  needsInput: 1,
  needsRoom: 2,
  malformed: 3,
  overflow: 4,
  range: 5,
  limit: 6,
} as const;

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
  status: number;
  /** In bytes, or in UTF-16 units of a string. */
  consumed: number;
  /** The length of the refused item that starts there, in the same unit. */
  rejected: number;
}
