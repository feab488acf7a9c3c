/** The module, as cpp/bindings/ publishes it. test/unit/bindings.test.ts fails when the two disagree. */
import type {
  EncodingCode,
  FormatCode,
  Invalid,
  OrderCode,
  Path,
  Status,
  VarintElement,
} from './generated/vocabulary.js';

/** Embind passes a member of an enum as an object. */
export interface Member<Code> {
  readonly value: Code;
}

export interface Enum<Code extends number> {
  readonly values: Record<Code, Member<Code>>;
}

/** One call's share of the window: the first `length` bytes of the input, and `room` bytes of the output from `at`. */
export type Slice = [length: number, at: number, room: number];

/** It counts bytes, but rows on the side of a table. cpp/include/bytewright/result.hpp has the contract. */
export interface Result {
  status: Member<Status>;
  consumed: number;
  produced: number;
  rejected: number;
}

/** Where a Rice kernel stands within a byte and within a code. */
export interface RicePlace {
  bit: number;
  byte: number;
  zeros: number;
}

export interface RiceResult extends Result, RicePlace {}

/** One step of a record. cpp/include/bytewright/layout.hpp says what each number means. */
export type Step = Record<
  'kind' | 'size' | 'advance' | 'cell' | 'variant' | 'options' | 'width' | 'shift' | 'value' | 'count',
  number
>;

/** The rows from `first` up to `last`, of a table that has room for `capacity` and a plan of so many steps. */
export type Rows = [stepCount: number, capacity: number, first: number, last: number];

type Encoding = Member<EncodingCode>;
type Format = Member<FormatCode>;
type Order = Member<OrderCode>;
type Element = Member<VarintElement>;

export interface Bindings {
  readonly EncodingCode: Enum<EncodingCode>;
  readonly FormatCode: Enum<FormatCode>;
  readonly Invalid: Enum<Invalid>;
  readonly OrderCode: Enum<OrderCode>;
  readonly Path: Enum<Path>;
  readonly VarintElement: Enum<VarintElement>;

  inputWindow(): Uint8Array<ArrayBuffer>;
  outputWindow(): Uint8Array<ArrayBuffer>;
  /** Only the tests choose the scalar twin. */
  usePath(path: Member<Path>): void;

  encodeVarints(format: Format, element: Element, ...slice: Slice): Result;
  decodeVarints(format: Format, element: Element, isCanonical: boolean, maxBytes: number, ...slice: Slice): Result;
  /** Nothing is written: a byte of room stands for an item. */
  skipVarints(format: Format, ...slice: Slice): Result;

  encodeWideFields(size: number, signed: boolean, order: Order, ...slice: Slice): Result;
  decodeWideFields(size: number, signed: boolean, order: Order, ...slice: Slice): Result;
  encodeWideVarints(format: Format, ...slice: Slice): Result;
  decodeWideVarints(format: Format, isCanonical: boolean, maxBytes: number, ...slice: Slice): Result;

  reorder(order: Order, size: number, ...slice: Slice): Result;
  encodeUint24(order: Order, ...slice: Slice): Result;
  decodeUint24(order: Order, ...slice: Slice): Result;
  encodeInt24(order: Order, ...slice: Slice): Result;
  decodeInt24(order: Order, ...slice: Slice): Result;
  encodeFloat16(order: Order, ...slice: Slice): Result;
  decodeFloat16(order: Order, ...slice: Slice): Result;

  encodeText(encoding: Encoding, invalid: Member<Invalid>, isLast: boolean, ...slice: Slice): Result;
  decodeText(encoding: Encoding, invalid: Member<Invalid>, isLast: boolean, ...slice: Slice): Result;
  convertText(from: Encoding, to: Encoding, invalid: Member<Invalid>, isLast: boolean, ...slice: Slice): Result;

  copyBits(skip: number, isLowFirst: boolean, isLast: boolean, ...slice: Slice): Result;
  packBits(width: number, signed: boolean, isLowFirst: boolean, isLast: boolean, ...slice: Slice): Result;
  unpackBits(
    width: number,
    signed: boolean,
    isLowFirst: boolean,
    before: number,
    after: number,
    isLast: boolean,
    ...slice: Slice
  ): Result;
  measureRice(k: number, length: number): number;
  encodeRice(k: number, isLowFirst: boolean, bit: number, byte: number, zeros: number, ...slice: Slice): RiceResult;
  decodeRice(k: number, isLowFirst: boolean, bit: number, byte: number, zeros: number, ...slice: Slice): RiceResult;

  encodeHex(...slice: Slice): Result;
  decodeHex(...slice: Slice): Result;

  seatCrc(seat: number, width: number, polynomial: number, isReflected: boolean): void;
  updateCrc(seat: number, state: number, length: number): number;
  updateAdler32(state: number, length: number): number;
  updateInternet(state: number, length: number): number;
  updateSum(state: number, length: number): number;
  updateXor(state: number, length: number): number;

  parseDec64(isLast: boolean, ...slice: Slice): Result;

  textWindow(): Uint8Array<ArrayBuffer>;
  setStep(index: number, step: Step): void;
  decodeRecords(...rowsAndLength: [...Rows, length: number]): Result;
  encodeRecords(...rows: Rows): Result;
}
