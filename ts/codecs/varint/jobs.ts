/** The calls of the varint kernels. With no element, the values are numerals of any size. */
import type { VarintElement } from '../../bridge/generated/vocabulary.js';
import type { Job } from '../../bridge/run.js';
import type { Rules } from './rules.js';
import type { Scheme } from './scheme.js';

const NO_BOUND = 2 ** 32 - 1;

export function encoderJob({ code }: Scheme, element?: VarintElement): Job {
  if (element === undefined) return (wasm, slice) => wasm.encodeWideVarints(wasm.FormatCode.values[code], ...slice);
  return (wasm, slice) =>
    wasm.encodeVarints(wasm.FormatCode.values[code], wasm.VarintElement.values[element], ...slice);
}

export function decoderJob({ code }: Scheme, { canonical, maxBytes }: Rules, element?: VarintElement): Job {
  return (wasm, slice) => {
    const [format, most] = [wasm.FormatCode.values[code], maxBytes || NO_BOUND];
    if (element === undefined) return wasm.decodeWideVarints(format, canonical, most, ...slice);
    return wasm.decodeVarints(format, wasm.VarintElement.values[element], canonical, most, ...slice);
  };
}

export function skipperJob({ code }: Scheme): Job {
  return (wasm, slice) => wasm.skipVarints(wasm.FormatCode.values[code], ...slice);
}
