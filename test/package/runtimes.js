// `npm run runtimes`: tries the packed package in workerd, Bun, Deno, Firefox and WebKitGTK.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { build } from 'rolldown';
import { which } from '../../scripts/lib/run.js';
import { exec, installConsumer, pack, resultOf } from './install.js';

const folder = mkdtempSync(join(tmpdir(), 'bytewright-'));
const app = installConsumer(join(folder, 'app'), [pack(folder).tarball, 'workerd', 'bun', 'deno']);
const bin = (name) => join(app, 'node_modules/.bin', name);
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

/** Bundles as Wrangler does: by the workerd condition, with the wasm left as a module of its own. */
async function inWorkerd() {
  const resolve = { conditionNames: ['workerd', 'import', 'default'] };
  await build({
    input: join(app, 'cloudflare.js'),
    resolve,
    external: [/\.wasm$/],
    makeAbsoluteExternalsRelative: false,
    output: { file: join(app, 'worker.js') },
  });
  cpSync(
    join(app, 'node_modules/bytewright/dist/workerd/bridge/generated/bytewright.wasm'),
    join(app, 'bytewright.wasm'),
  );
  const modules = [
    '(name = "worker.js", esModule = embed "worker.js")',
    '(name = "bytewright.wasm", wasm = embed "bytewright.wasm")',
  ];
  const service = `(name = "main", worker = (modules = [${modules}], compatibilityDate = "2025-01-01"))`;
  writeFileSync(
    join(app, 'config.capnp'),
    `using Workerd = import "/workerd/workerd.capnp";\nconst config :Workerd.Config = (services = [${service}]);\n`,
  );
  const { stdout, stderr } = spawnSync(bin('workerd'), ['test', 'config.capnp'], { cwd: app, encoding: 'utf8' });
  return stdout.trim() || stderr;
}

/** The page answers for itself and for a worker. */
async function inBrowser(visit) {
  const result = await Promise.race([resultOf(app, '/', visit), delay(90_000, 'no answer', { ref: false })]);
  return result === 'ok, ok' ? 'ok' : result;
}

const firefox = which('firefox-esr', 'firefox');

/** Keeps a new profile from calling home, by sending everything but this machine to a proxy that is not there. */
const OFFLINE_PREFERENCES = {
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 9,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 9,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

async function inFirefox() {
  const profile = join(folder, 'profile');
  mkdirSync(profile);
  const preferences = Object.entries(OFFLINE_PREFERENCES).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), preferences.join(''));
  let browser;
  const visit = (url) => {
    browser = spawn(firefox, ['--headless', '--no-remote', '--profile', profile, `${url}plain.html`], {
      stdio: 'ignore',
    });
  };
  const result = await inBrowser(visit);
  if (browser.kill()) await once(browser, 'exit');
  return result;
}

let webKitVersion;

/** WebKitGTK stands in for Safari. It has no headless mode, and is driven over WebDriver. */
async function inWebKit() {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], { stdio: 'ignore', detached: true });
  const command = async (path, body, tries = 1) => {
    try {
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method: 'POST', body: JSON.stringify(body) });
      return (await response.json()).value;
    } catch (error) {
      if (tries === 1) throw error;
      return delay(200).then(() => command(path, body, tries - 1));
    }
  };
  try {
    const { sessionId, capabilities, message } = await command('session', { capabilities: {} }, 100);
    if (!sessionId) return message;
    webKitVersion = capabilities.browserVersion;
    return await inBrowser((url) => command(`session/${sessionId}/url`, { url: `${url}plain.html` }));
  } finally {
    process.kill(-driver.pid);
  }
}

const runtimes = [
  [bin('workerd'), inWorkerd],
  [bin('bun'), () => exec(bin('bun'), ['import.js'], app, { env })],
  [bin('deno'), () => exec(bin('deno'), ['run', '--allow-read', '--allow-write', 'import.js'], app, { env })],
  [firefox, inFirefox],
  ['WebKitGTK', inWebKit, () => webKitVersion],
];

let hasFailed = false;
const versionOf = (command) => spawnSync(command, ['--version'], { encoding: 'utf8', env }).stdout?.split('\n')[0];
for (const [command, attempt, version = versionOf] of runtimes) {
  const result = await (async () => attempt())().catch((error) => error.message);
  console.log(`${command.split('/').at(-1)} (${version(command)}): ${result}`);
  hasFailed ||= result !== 'ok';
}
rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
process.exit(hasFailed ? 1 : 0);
