// `npm run sweep`: all 2^32 values through the Kim and BER kernels, natively.
import { buildNative } from './lib/native.js';
import { run } from './lib/run.js';
import { installSystemTools, NATIVE_TOOLS } from './lib/setup.js';

installSystemTools(NATIVE_TOOLS);
buildNative('sweep', ['BYTEWRIGHT_TESTS=ON', 'CMAKE_BUILD_TYPE=Release'], 'sweep');
run('build/sweep/test/cpp/sweep', []);
