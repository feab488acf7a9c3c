import packed from '../../ts/bridge/generated/wasm.js';
import { unpack } from '../../ts/bridge/unpack.js';
import { theWindow } from '../../ts/bridge/window.js';

/** The module under test. */
export const wasmBytes = unpack(packed);
export const wasmHex = Buffer.from(wasmBytes).toString('hex');

export function usePath(name) {
  const { wasm } = theWindow();
  wasm.usePath(wasm.Path[name]);
}

/** A job for the module's function `name`. An argument such as `'OrderCode.big'` stands for that member of an enum. */
export function job(name, ...args) {
  const takesIsLast = /Text|Bits|Dec64/.test(name);
  return (wasm, slice, isLast) => {
    const given = args.map((arg) => (arg.split ? arg.split('.').reduce((owner, key) => owner[key], wasm) : arg));
    return wasm[name](...given, ...(takesIsLast ? [isLast] : []), ...slice);
  };
}

/** The same job by the scalar twin. */
export const scalar =
  (simd) =>
  (...args) => {
    usePath('scalar');
    const result = simd(...args);
    usePath('simd');
    return result;
  };
