import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { ROOT } from './root.mjs';

const TYPES = {
  '': 'text/html; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };

/**
 * Serves the project's files on a free local port, and an empty page at `/`. `isolated` adds the
 * headers that allow threads and fine timers.
 */
export async function serveProject({ isolated = false } = {}) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every "..", so the path stays inside the project.
      const { pathname } = new URL(request.url, 'http://localhost');
      const body = pathname === '/' ? '<!doctype html><link rel="icon" href="data:,"><body>' : await readFile(join(ROOT, pathname));
      response.writeHead(200, { 'Content-Type': TYPES[extname(pathname)] ?? 'application/octet-stream', ...(isolated && ISOLATION) }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** Opens a page of the server. `page.call(module, name, ...args)` runs an export of a module in it. */
export async function openPage(browser, server, path = '/') {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(server.origin + path);
  page.call = (...call) => page.evaluate(async (module, name, ...args) => (await import(module))[name](...args), ...call);
  return page;
}
