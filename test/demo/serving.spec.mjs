import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { shownPixels } from '../docs/page-pixels.mjs';
import { expectAccurate } from '../support/accuracy.js';
import { crop, makeStep } from '../support/pixels.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { serveFolder, serveProject } from '../../tools/site/static-server.mjs';
import { resultOf, thumbnailsDone, visit } from './playground-driver.mjs';

/** Sends the path as it is written, where `fetch` would tidy it. */
async function statusOf(origin, path, options) {
  const [response] = await once(get(origin, { path, ...options }), 'response');
  return response.resume().statusCode;
}

async function temporaryFolder(t) {
  const folder = await mkdtemp(join(tmpdir(), 'picture-filter-site-'));
  t.after(() => rm(folder, { recursive: true }));
  return folder;
}

describe('the server of npm start', () => {
  let busy, child, origin;

  before(async () => {
    busy = await serveProject();
    child = spawn(process.execPath, ['tools/site/start.mjs'], {
      cwd: ROOT,
      env: { ...process.env, PORT: new URL(busy.origin).port },
    });
    const [output] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
  });

  after(() => {
    child.kill();
    busy.close();
  });

  it('takes another port when its own is busy, and leads to the playground', async () => {
    assert.notEqual(origin, busy.origin);
    for (const path of ['/', '/demo']) {
      const response = await fetch(origin + path);
      assert.equal(response.url, `${origin}/demo/`);
      assert.match(await response.text(), /<title>picture-filter playground/);
    }
  });

  it('serves the demo and the build, and nothing else', async () => {
    assert.equal(await statusOf(origin, '/dist/picture-filter.min.js?v=1'), 200);
    for (const path of [
      '/package.json',
      '/src/index.ts',
      '/.gitignore',
      '/demo/../LICENSE',
      '/demo/%2e%2e%2fLICENSE',
      '/demo/%',
      '/dist/',
    ]) {
      assert.equal(await statusOf(origin, path), 404, path);
    }
  });

  it('serves the manual as pages whose links and pictures all exist', async () => {
    const addresses = new Set([`${origin}/manual/index.html`]);
    for (const address of addresses) {
      const response = await fetch(address);
      assert.equal(response.status, 200, address);
      if (!/manual\/.*\.html/.test(address)) continue;
      const html = await response.text();
      const { hash } = new URL(address);
      assert.ok(!hash || html.includes(` id="${hash.slice(1)}"`), address);
      for (const [, link] of html.matchAll(/<(?:a|img|link) [^>]*?(?:href|src)="(?!https?:)([^"]*)/g)) {
        addresses.add(new URL(link, address).href);
      }
    }
    assert.ok(addresses.has(`${origin}/manual/docs/element.html`));
  });

  it("serves the manual's first page for its folder", async () => {
    const first = await (await fetch(`${origin}/manual/index.html`)).text();
    for (const path of ['/manual', '/manual/']) {
      const response = await fetch(origin + path);
      assert.deepEqual([response.url, await response.text()], [`${origin}/manual/`, first]);
    }
  });

  it("serves the playground's script, which imports the built package", async () => {
    const response = await fetch(`${origin}/demo/playground.js`);
    assert.match(response.headers.get('Content-Type'), /^text\/javascript/);
    assert.match(await response.text(), /from "\.\.\/dist\/picture-filter\.min\.js"/);
  });

  it('only reads, and only under a loopback name', async () => {
    assert.equal(await statusOf(origin, '/demo/', { method: 'PUT' }), 405);
    assert.equal(await statusOf(origin, '/demo/', { headers: { Host: 'other.test' } }), 403);
  });

  it('follows no link out of its folders, and keeps hidden files and like-named folders back', async (t) => {
    const folder = await temporaryFolder(t);
    for (const name of ['demo', 'demo-notes']) await mkdir(join(folder, name));
    for (const name of ['demo/a b.txt', 'demo/.hidden', 'demo-notes/a.txt'])
      await writeFile(join(folder, name), 'text');
    await symlink(join(folder, 'demo-notes'), join(folder, 'demo/link'), 'junction');
    const server = await serveFolder(folder, { only: ['demo'] });
    t.after(server.close);
    const paths = ['/demo/a%20b.txt', '/demo/.hidden', '/demo-notes/a.txt', '/demo/link/a.txt'];
    assert.deepEqual(await Promise.all(paths.map((path) => statusOf(server.origin, path))), [200, 404, 404, 404]);
  });
});

describe('the static site', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  it('works from a subfolder, with every page that it links to', async (t) => {
    execFileSync(process.execPath, ['tools/site/build-site.mjs'], { cwd: ROOT });
    const folder = await temporaryFolder(t);
    await cp(join(ROOT, 'site'), join(folder, 'some/where'), { recursive: true });
    const server = await serveFolder(folder);
    t.after(server.close);

    const page = await visit(t, browser, `${server.origin}/some/where/`);
    await thumbnailsDone(page);
    const area = [400, 400, 80, 80];
    const source = await shownPixels(page, '#original', ...area);
    expectAccurate(
      crop(await resultOf(page, ...area), 18, 18, 44, 44),
      source,
      makeStep({ kind: 'gaussian', sigma: 6, edge: 'crop' }),
    );
    const addresses = await page.$$eval('[href]', (links) => links.map(({ href }) => href));
    for (const path of ['demo/collage.html', 'manual/index.html', 'dist/picture-filter.min.js']) {
      assert.ok(addresses.includes(`${server.origin}/some/where/${path}`), path);
    }
    for (const address of addresses) assert.equal((await fetch(address, { method: 'HEAD' })).status, 200, address);
  });
});
