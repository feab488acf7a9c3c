/** Which build of the wasm the package and the tests use. */
import { join, resolve } from 'node:path';
import { root } from './run.js';

export const COMMITTED = join(root, 'ts/bridge/generated');

export const MODULES = ['codecs', 'layout'];

/** `npm test` sets the variable to the module that it has just built. */
export function moduleFolder() {
  return resolve(root, process.env.BYTEWRIGHT_MODULE ?? COMMITTED);
}

/** @returns {import('rolldown').Plugin} A plugin, for Rolldown or Vite, that sends imports of the module there. */
export function chosenModule() {
  return {
    name: 'chosen-module',
    resolveId(source) {
      const name = /\/generated\/((?:codecs|layout)\.js)$/.exec(source)?.[1];
      return name && join(moduleFolder(), name);
    },
  };
}
