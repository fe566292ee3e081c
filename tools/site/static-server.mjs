import { once } from 'node:events';
import { readFile, realpath } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { ROOT } from '../root.mjs';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};
const ISOLATION = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const ANY_ORIGIN = { 'Access-Control-Allow-Origin': '*' };
export const EMPTY_PAGE = '<!doctype html><link rel="icon" href="data:,"><body>';

/** Another site can point its own name at this machine, but its requests then carry that name. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const plain = (status, body, headers) => ({
  status,
  body,
  headers: { 'Content-Type': 'text/plain; charset=utf-8', ...headers },
});
const redirect = (address) => plain(302, `See ${address}`, { Location: address });
const found = (body, type) => ({
  status: 200,
  body,
  headers: { 'Content-Type': TYPES[type] ?? 'application/octet-stream' },
});

/** The file that a path names. It rejects for one that is missing, hidden, or outside the folders of `only`. */
async function locate(root, pathname, only) {
  const names = decodeURIComponent(pathname).split(/[/\\]/);
  // This refuses ".." too, in any spelling.
  if (names.some((name) => name.startsWith('.'))) throw new Error('Hidden');
  const file = join(root, ...names, pathname.endsWith('/') ? 'index.html' : '');
  // Real paths are compared, so that a link leads nowhere else.
  const [realRoot, realFile] = await Promise.all([realpath(root), realpath(file)]);
  if (only && !only.some((folder) => (realFile + sep).startsWith(join(realRoot, folder, sep))))
    throw new Error('Outside');
  return file;
}

async function answerListed(body, type) {
  try {
    return found(typeof body === 'function' ? await body() : body, type);
  } catch (error) {
    console.error(error.message);
    return plain(500, error.message);
  }
}

async function answer({ method, url, headers }, root, { only, home, files }) {
  if (!LOOPBACK.test(headers.host)) return plain(403, 'This server answers to 127.0.0.1 and localhost only.');
  if (method !== 'GET' && method !== 'HEAD') return plain(405, 'This server only reads.', { Allow: 'GET, HEAD' });
  const pathname = url.split('?')[0].replace(/^[/\\]+/, '/');
  const listed = [pathname, pathname.replace(/\/$/, '/index.html')].find((path) => files?.has(path));
  if (listed) return answerListed(files.get(listed), extname(listed) || '.html');
  if (files?.has(`${pathname}/index.html`)) return redirect(`${pathname}/`);
  if (home && pathname === '/') return redirect(home);
  try {
    const file = await locate(root, pathname, only);
    return found(await readFile(file), extname(file));
  } catch (error) {
    return error.code === 'EISDIR' ? redirect(`${pathname}/`) : plain(404, 'Not found.');
  }
}

async function listen(server, port) {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (!port || !['EADDRINUSE', 'EACCES'].includes(error.code)) throw error;
    await listen(server, 0);
  }
}

/**
 * Serves a folder on loopback, without its hidden files.
 *
 * - `only`: the subfolders to serve. The default is all.
 * - `home`: where `/` leads.
 * - `files`: a Map from paths to bodies that are on no disk, or to functions that make them for each request.
 * - `port`: the port to try first. Otherwise it takes any free one.
 * - `isolated`: adds the headers that allow threads and fine timers.
 * - `cors`: lets pages of other origins read the files.
 */
export async function serveFolder(root, { port = 0, isolated = false, cors = false, ...options } = {}) {
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answer(request, root, options);
    const length = Buffer.byteLength(body);
    const policies = { ...(isolated && ISOLATION), ...(cors && ANY_ORIGIN) };
    response.writeHead(status, { ...headers, 'Content-Length': length, ...policies }).end(body);
  });
  await listen(server, port);
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** Serves the project's files to tests and tools, and an empty page at `/`. */
export function serveProject(options) {
  return serveFolder(ROOT, { files: new Map([['/', EMPTY_PAGE]]), ...options });
}

/** Opens a page of the server. `page.call(module, name, ...args)` runs an export of a module in it. */
export async function openPage(browser, server, path = '/') {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(server.origin + path);
  page.call = (...call) =>
    page.evaluate(async (module, name, ...args) => (await import(module))[name](...args), ...call);
  return page;
}
