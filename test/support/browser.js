import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/lib/setup.js';

const STRICT_CSP = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export function launchChromium(args = []) {
  return chromium.launch({ executablePath: findChromium(), args: ['--disable-quic', ...args] });
}

/**
 * Serves a folder on this machine, under a base path, isolated so that shared memory and fine timers work. A page
 * asked for with `?csp=` gets that policy instead of the strict one. `onPost` is given what pages send back.
 */
export async function serve(folder, { base = '/some/base/', onPost = () => {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    if (request.method === 'POST') onPost(Buffer.concat(await request.toArray()).toString());
    const path = join(folder, pathname.slice(base.length) || 'index.html');
    const body = pathname.startsWith(base) && (await readFile(path).catch(() => undefined));
    response.writeHead(body ? 200 : 404, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': searchParams.get('csp') ?? STRICT_CSP,
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(body || undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}${base}`, close: () => server.close().closeAllConnections() };
}
