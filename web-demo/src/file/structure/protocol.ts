/** What the page and the worker that holds a file's fields say to each other. */
import type { FormatName } from '../../../../examples/formats/index.js';

export interface Span {
  start: number;
  end: number;
}

/** The index of each field on the way down from the root. */
export type Place = number[];

export type Editable = number | bigint | boolean | string | Uint8Array;

export interface Row extends Span {
  name: string;
  /** As an error would name it. */
  path: string;
  summary: string;
  count: number;
  isFaulty: boolean;
  /** For an offset, where it leads. */
  target: number | undefined;
  /** Only for a field that can be edited. */
  value: Editable | undefined;
}

export interface Fault extends Span {
  message: string;
  place: Place;
}

export interface Opened {
  /** What ended the reading. */
  damage?: Fault & { isLimit: boolean };
  /** The first wrong checksum, and how many there are. */
  wrong?: Fault & { count: number };
}

export interface Edited {
  file: Blob;
  /** Where it differs from the file that was opened, and in how many bytes. */
  spans: Span[];
  total: number;
}

export interface Calls {
  open(file: Blob, format: FormatName): Promise<Opened>;
  /** Up to `PAGE` fields of the one at `place`. */
  rows(place: Place, from: number): Row[];
  /** The innermost field that has the byte. */
  find(offset: number): Place;
  edit(place: Place, value: Editable): Edited;
}

export type Request = { id: number; method: keyof Calls; args: unknown[] };
export type Reply = { id: number; result: unknown } | { id: number; problem: string } | { progress: number };

export const PAGE = 100;
