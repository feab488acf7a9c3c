// `npm run toolchains -- [12:20 13:26 emscripten:4.0.9 …]`: runs `npm test` on a fresh clone of HEAD for each one named.
// A pair of Debian and Node needs root on Debian: each system is made once, in build/toolchains, and entered with chroot.
// An Emscripten comes from conda-forge, and needs micromamba.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fail, heading, npm, root, run, which } from './lib/run.js';
import { installSystemTools } from './lib/setup.js';

/** @type {Record<string, string>} */
const SUITES = { 12: 'bookworm', 13: 'trixie' };
const EVERY_VERSION = ['12:20', '12:24', '13:22', '13:26', 'emscripten:4.0.9'];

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
function attemptDebian(pair) {
  const [debian, node] = pair.split(':');
  const system = makeSystem(SUITES[debian]);
  const path = `${installNode(system, node)}:/usr/sbin:/usr/bin`;
  rmSync(join(system, 'clone'), { recursive: true, force: true });
  run('git', ['clone', '--quiet', root, join(system, 'clone')]);

  const enter =
    'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" env PATH="$1" sh -c "$2"';
  const test = 'cd /clone && node -v && npm test';
  return passes(`${debian}-${node}`, 'unshare', ['-m', 'sh', '-c', enter, system, path, test]);
}

/**
 * @param {string} name
 * @param {string} version
 */
function installFromConda(name, version) {
  const prefix = join(folder, `${name}-${version}`);
  if (!existsSync(prefix))
    run('micromamba', [
      'create',
      '-qy',
      '-p',
      prefix,
      '--override-channels',
      '-c',
      'conda-forge',
      `${name}=${version}`,
    ]);
  return prefix;
}

/** @param {string} version */
function attemptEmscripten(version) {
  const prefix = installFromConda('emscripten', version);
  // The Binaryen that comes with it is too old to link.
  const binaryen = installFromConda('binaryen', '121');
  // Its own Clang, Node and Python must not take the place of the machine's, so only its commands go on the PATH.
  const [commands, clone] = [join(prefix, 'commands'), join(folder, 'clone')];
  for (const path of [commands, clone]) rmSync(path, { recursive: true, force: true });
  mkdirSync(commands);
  for (const name of ['emcc', 'emcmake', 'em-config']) symlinkSync(join(prefix, 'bin', name), join(commands, name));
  run('git', ['clone', '--quiet', root, clone]);
  const PATH = `${commands}:${process.env.PATH}`;
  // It expects Binaryen 123, which conda-forge lacks, and would warn of that.
  const EMCC_CFLAGS = '-Wno-version-check';
  // Later versions than conda-forge has get this value of the flag.
  const env = { ...process.env, PATH, EM_BINARYEN_ROOT: binaryen, BYTEWRIGHT_TEXTDECODER: '1', EMCC_CFLAGS };
  return passes(`emscripten-${version}`, 'npm', ['test'], { cwd: clone, env });
}

/**
 * Runs a command with its output in a log, and tells whether it succeeded with no warning from a compiler.
 * @param {string} name
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
function passes(name, command, args, options) {
  const log = join(folder, `${name}.log`);
  const output = openSync(log, 'w');
  const { status } = spawnSync(command, args, { ...options, stdio: ['ignore', output, output] });
  const hasWarnings = /^(\S+:\d+:\d+|em\+\+|emcc|wasm-ld|clang\S*): warning:/m.test(readFileSync(log, 'utf8'));
  console.log(`${status !== 0 ? 'Failed' : hasWarnings ? 'A compiler warned' : 'Passed'}: see ${log}`);
  return status === 0 && !hasWarnings;
}

const pairs = process.argv.length > 2 ? process.argv.slice(2) : EVERY_VERSION;
if (!pairs.every((pair) => /^(1[23]|emscripten):[\d.]+$/.test(pair)))
  fail('Name each as Debian:Node, such as 13:24, where Debian is 12 or 13; or as emscripten:4.0.9.');
const isEmscripten = (/** @type {string} */ pair) => pair.startsWith('emscripten');
if (pairs.some(isEmscripten) && !which('micromamba')) fail('Trying another Emscripten needs micromamba.');
if (!pairs.every(isEmscripten)) {
  if (process.getuid?.() !== 0) fail('Making and entering a Debian system needs root.');
  installSystemTools(['debootstrap']);
}
installSystemTools(['git']);
mkdirSync(folder, { recursive: true });
const failed = pairs.filter((pair) => {
  const [system, version] = pair.split(':');
  heading(isEmscripten(pair) ? `Emscripten ${version}` : `Debian ${system}, Node ${version}`);
  return !(isEmscripten(pair) ? attemptEmscripten(version) : attemptDebian(pair));
});
if (failed.length > 0) fail(`Failed: ${failed.join(', ')}`);
