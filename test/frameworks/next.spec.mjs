import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { maxError } from '../support/accuracy.js';
import { startGate } from '../support/gated-server.mjs';
import { redPng, testHeroInEachEngine } from '../support/hero.mjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { EMPTY_PAGE } from '../../tools/site/static-server.mjs';
import { addPhoto, blurred, PHOTO, readPage, recordWorkerReplies, watchComplaints } from './support/drive.mjs';
import { Project } from './support/project.mjs';

/** Runs in the page. The pixels of a file, inverted. */
async function invertFile(address) {
  const bitmap = await createImageBitmap(await (await fetch(address, { headers: { accept: 'image/webp' } })).blob());
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, height, data: Array.from(data, (level, at) => (at % 4 === 3 ? level : 255 - level)) };
}

test('a Next.js app with the App Router', async (context) => {
  const project = new Project();
  await project.setUp('next');
  await addPhoto(project.subfolder('public'));
  writeFileSync(join(project.subfolder('public'), 'red.png'), redPng(600, 300));
  writeFileSync(join(project.subfolder('public'), 'empty.html'), EMPTY_PAGE);
  await project.tool('next', 'build');
  const next = await project.startServer(context, 'next', 'start', '--hostname', '127.0.0.1', '--port', '0');
  const gate = await startGate(next);
  context.after(gate.close);
  const { origin, paths } = gate;
  const browser = await launchChromium();
  context.after(() => browser.close());

  /** Opens a page, and waits until React has hydrated the tag. */
  async function open(path) {
    const page = await browser.newPage();
    const complaints = watchComplaints(page);
    await page.evaluateOnNewDocument(recordWorkerReplies);
    await page.goto(origin + path);
    await page.waitForFunction(() =>
      Object.keys(document.querySelector('picture-filter') ?? {}).some((key) => key.startsWith('__reactFiber')),
    );
    return { page, complaints };
  }

  async function readResult(path) {
    const { page, complaints } = await open(path);
    await page.$eval('picture-filter', (element) => element.decode());
    const { pixels, replies } = await page.evaluate(readPage);
    assert.deepEqual(complaints, []);
    assert.ok(
      replies.some(({ type, simd }) => type === 'ready' && simd),
      'A worker should run WebAssembly.',
    );
    assert.ok(
      replies.some(({ type }) => type === 'done'),
      'A worker should have made the result.',
    );
    return { page, pixels };
  }

  await context.test('does not get the element from an import in a server component, as the manual warns', async () => {
    const { page } = await open('/server-import');
    assert.equal(await page.$eval('picture-filter', (element) => element.matches(':defined')), false);
  });

  await context.test('filters through a client component', async () => {
    assert.equal(maxError((await readResult('/')).pixels, blurred(2)), 0);
  });

  await context.test('hears load and error as onload and onerror, and not as onLoad and onError', async () => {
    const { page } = await open('/client');
    await page.waitForFunction(() => window.heard?.length >= 2);
    assert.deepEqual(await page.evaluate(() => window.heard.sort()), ['onerror', 'onload']);
  });

  await context.test('gives a copy the effect from the style, but not the one from a property', async () => {
    const { page } = await open('/client');
    const pixelsOfCopy = (id) =>
      page.$eval(id, async (element) => {
        const { width, height, data } = await document.body.appendChild(element.cloneNode(true)).getImageData();
        return { width, height, data: [...data] };
      });
    assert.equal(maxError(await pixelsOfCopy('#by-style'), blurred(2)), 0);
    assert.equal(maxError(await pixelsOfCopy('#by-property'), PHOTO), 0);
  });

  await context.test('filters a next/image, which is downloaded once', async () => {
    paths.length = 0;
    const { page, pixels } = await readResult('/image');
    const downloads = paths.filter((path) => path.includes('photo.png'));
    assert.equal(downloads.length, 1, downloads.join());
    assert.match(downloads[0], /^\/_next\/image\?/);
    assert.equal(maxError(pixels, await page.evaluate(invertFile, downloads[0])), 0);
  });

  await testHeroInEachEngine(context, gate, { path: '/hero', script: /\.js/, file: /red\.png/ });
});
