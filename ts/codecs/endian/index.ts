import { isLittleEndian } from '../../core/host.js';

export * from './access.js';
export { decodeArray, encodeArray, swap } from './arrays.js';

/** The order of this machine, which `'native'` stands for. */
export const nativeOrder: 'big' | 'little' = isLittleEndian ? 'little' : 'big';
