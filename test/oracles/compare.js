// `npm run oracles`: sends random cases to implementations that nobody here wrote. SEED and RUNS explore further.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { CodecError } from 'bytewright';
import { which } from '../../scripts/lib/run.js';
import { guile, perl, python } from './cases.js';

const RUNS = Number(process.env.RUNS ?? 20_000);
const script = (name) => fileURLToPath(new URL(name, import.meta.url));
const ORACLES = [
  ['Guile', guile, which('guile-3.0', 'guile'), ['--no-auto-compile', script('oracle.scm')]],
  ['Perl', perl, 'perl', [script('oracle.pl')]],
  ['Python', python, 'python3', [script('oracle.py')]],
];

function ourAnswer(ours) {
  try {
    return String(ours());
  } catch (error) {
    if (error instanceof CodecError) return 'error';
    throw error;
  }
}

for (const [oracle, makers, command, args] of ORACLES) {
  for (const [name, make] of Object.entries(makers)) {
    const cases = Array.from({ length: RUNS }, make);
    const input = cases.map(([request]) => `(${request.join(' ')})\n`).join('');
    const answers = execFileSync(command, args, { input, encoding: 'utf8', maxBuffer: 2 ** 30 }).split('\n');
    const tally = {};
    cases.forEach(([request, ours, departure], i) => {
      const [mine, theirs] = [ourAnswer(ours), answers[i]];
      const agreement = mine.startsWith('error') ? 'both refuse' : 'agree';
      const verdict = mine === theirs ? agreement : departure?.(theirs) || 'DISAGREE';
      tally[verdict] = (tally[verdict] ?? 0) + 1;
      if (verdict === 'DISAGREE' && tally[verdict] <= 3)
        console.log(`  ${request.join(' ')}\n    ours   ${mine}\n    theirs ${theirs}`);
    });
    console.log(
      `${oracle}, ${name}: ${Object.entries(tally)
        .map(([verdict, count]) => `${count} ${verdict}`)
        .join('; ')}`,
    );
    if (tally.DISAGREE) process.exitCode = 1;
  }
}
