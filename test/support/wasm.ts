import packed from '../../ts/bridge/generated/codecs.js';
import { unpack } from '../../ts/bridge/unpack.js';

/** The codecs' module under test. */
export const wasmHex = Buffer.from(unpack(packed)).toString('hex');
