// `npm run toolchains -- [12:20 13:26 …]`: runs `npm test` on a fresh clone of HEAD, for each Debian and Node named.
// It needs root on Debian. Each system is made once, in build/toolchains, and entered with chroot.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, openSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fail, heading, npm, root, run, which } from './lib/run.js';
import { installSystemTools } from './lib/setup.js';

/** @type {Record<string, string>} */
const SUITES = { 12: 'bookworm', 13: 'trixie' };
const EVERY_VERSION = ['12:20', '12:24', '13:22', '13:26'];

const folder = process.env.BYTEWRIGHT_TOOLCHAINS ?? join(root, 'build/toolchains');

/** @param {string} suite */
function makeSystem(suite) {
  const system = join(folder, suite);
  if (!existsSync(join(system, 'made'))) {
    const sites = execFileSync('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'], {
      encoding: 'utf8',
    });
    rmSync(system, { recursive: true, force: true });
    mkdirSync(system, { recursive: true });
    run('debootstrap', [
      '--variant=minbase',
      '--include=libatomic1',
      suite,
      system,
      ...sites.split('\n', 1).filter(Boolean),
    ]);
    writeFileSync(join(system, 'made'), '');
  }
  // It reaches the registries as this machine does.
  const settings = ['/etc/hosts', '/etc/resolv.conf', join(homedir(), '.npmrc'), process.env.NODE_EXTRA_CA_CERTS ?? ''];
  for (const path of settings.filter(existsSync)) cpSync(realpathSync(path), join(system, path));
  return system;
}

/**
 * Installs a Node, with this machine's npm, and gives the folders for the PATH.
 * @param {string} system
 * @param {string} version
 */
function installNode(system, version) {
  const prefix = `/opt/node${version}`;
  const name = `node-linux-${process.arch}`;
  if (!existsSync(join(system, prefix, 'bin'))) {
    npm(['install', '--no-audit', '--no-fund', '--prefix', join(system, prefix), `${name}@${version}`]);
    cpSync(join(dirname(realpathSync(which('npm') ?? '')), '..'), join(system, prefix, 'npm'), {
      recursive: true,
      dereference: true,
    });
    mkdirSync(join(system, prefix, 'bin'));
    run('ln', ['-s', '../npm/bin/npm-cli.js', join(system, prefix, 'bin/npm')]);
  }
  return `${prefix}/node_modules/${name}/bin:${prefix}/bin`;
}

/** @param {string} pair */
function attempt(pair) {
  const [debian, node] = pair.split(':');
  const system = makeSystem(SUITES[debian]);
  const path = `${installNode(system, node)}:/usr/sbin:/usr/bin`;
  rmSync(join(system, 'clone'), { recursive: true, force: true });
  run('git', ['clone', '--quiet', root, join(system, 'clone')]);

  const log = join(folder, `${debian}-${node}.log`);
  const output = openSync(log, 'w');
  const enter =
    'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" env PATH="$1" sh -c "$2"';
  const { status } = spawnSync('unshare', ['-m', 'sh', '-c', enter, system, path, 'cd /clone && node -v && npm test'], {
    stdio: ['ignore', output, output],
  });
  const hasWarnings = /^(\S+:\d+:\d+|em\+\+|emcc|wasm-ld|clang\S*): warning:/m.test(readFileSync(log, 'utf8'));
  console.log(`${status !== 0 ? 'Failed' : hasWarnings ? 'A compiler warned' : 'Passed'}: see ${log}`);
  return status === 0 && !hasWarnings;
}

const pairs = process.argv.length > 2 ? process.argv.slice(2) : EVERY_VERSION;
if (!pairs.every((pair) => /^1[23]:[\d.]+$/.test(pair)))
  fail('Name each as Debian:Node, such as 13:24. Debian is 12 or 13.');
if (process.getuid?.() !== 0) fail('Making and entering a Debian system needs root.');
installSystemTools(['debootstrap', 'git']);
const failed = pairs.filter((pair) => {
  heading(`Debian ${pair.replace(':', ', Node ')}`);
  return !attempt(pair);
});
if (failed.length > 0) fail(`Failed: ${failed.join(', ')}`);
