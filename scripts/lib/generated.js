/** Which build of the wasm the package and the tests use. */
import { join, resolve } from 'node:path';
import { root } from './run.js';

export const COMMITTED = join(root, 'ts/bridge/generated');

/** `npm test` sets the variable to the module that it has just built. */
export function moduleFolder() {
  return resolve(root, process.env.BYTEWRIGHT_MODULE ?? COMMITTED);
}
