// `npm run fuzz:layouts -- [--seconds 600]`: runs test/fuzz/layouts.ts on the build, with a heap of 256 MB.
import { parseArgs } from 'node:util';
import { npm, run, tool } from './lib/run.js';
import { installPackages } from './lib/setup.js';

const { values } = parseArgs({ options: { seconds: { type: 'string', default: '600' } } });
installPackages();
npm(['run', '--silent', 'build']);
const [program, lastSeed] = ['build/fuzz/layouts.js', 'build/fuzz/layouts.seed'];
const external = ['--external', 'bytewright,bytewright/layout', '--platform', 'node', '--no-tsconfig'];
tool('rolldown', 'test/fuzz/layouts.ts', '--file', program, ...external);
console.log(`After a failure, set SEED to the number in ${lastSeed} to meet it again.`);
run(process.execPath, ['--max-old-space-size=256', program, values.seconds, lastSeed]);
