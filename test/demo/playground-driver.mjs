// What a visitor does in the playground, for its tests.
import assert from 'node:assert/strict';
import { mkdtemp, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { shownPixels } from '../docs/page-pixels.mjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { bundlePlayground, PLAYGROUND_SCRIPT } from '../../tools/site/playground.mjs';
import { manualFiles } from '../../tools/site/manual.mjs';
import { serveProject } from '../../tools/site/static-server.mjs';

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 844, isMobile: true, hasTouch: true };

async function servePlayground() {
  return serveProject({ files: new Map([...(await manualFiles()), [PLAYGROUND_SCRIPT, await bundlePlayground()]]) });
}

/** A browser that may use the clipboard, the project's server, and a new folder for the visitor's files. */
export async function setUp(browserArgs) {
  const [browser, server, folder] = await Promise.all([
    launchChromium(browserArgs),
    servePlayground(),
    mkdtemp(join(tmpdir(), 'picture-filter-demo-')),
  ]);
  await browser
    .defaultBrowserContext()
    .overridePermissions(server.origin, ['clipboard-read', 'clipboard-sanitized-write']);
  return { browser, server, folder };
}

/** Opens an address. When the test `t` ends, an uncaught error or a request to another origin fails it. */
export async function visit(t, browser, address, { viewport = DESKTOP, scheme = 'light' } = {}) {
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol.startsWith('http') && origin !== new URL(address).origin) faults.push(request.url());
  });
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.setViewport(viewport);
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
  await page.goto(address);
  await page.waitForSelector('#stack li');
  await settled(page);
  return page;
}

export const settled = (page) => page.waitForFunction(() => document.querySelector('#result').complete);
export const textOf = (page, selector) => page.$eval(selector, (element) => element.textContent);
export const effectOf = (page) => page.$eval('#result', (element) => element.effect);
export const resultOf = (page, ...area) => shownPixels(page, '#result', ...area);
export const choose = (page, name) => page.click(`#gallery label:has([value="${name}"])`);

export function untilText(page, selector, text) {
  return page.waitForFunction(
    (selector, text) => document.querySelector(selector).textContent.includes(text),
    {},
    selector,
    text,
  );
}

export function thumbnailsDone(page) {
  return page.waitForFunction(() =>
    [...document.querySelectorAll('#gallery picture-filter')].every(({ status }) => status === 'ready'),
  );
}

/** Replaces a field's text by typing. */
export async function fill(page, selector, text) {
  await page.$eval(selector, (field) => (field.focus(), field.select()));
  await page.keyboard.type(text);
}

/** Opens a file through a button and the browser's file picker. */
export async function pickWith(page, button, path) {
  const [picker] = await Promise.all([page.waitForFileChooser(), page.click(button)]);
  await picker.accept([path]);
}

/** Goes to another fragment of the same page, as by a link. */
export function follow(page, fragment) {
  const go = (hash) =>
    new Promise((resolve) => {
      // Going to the present fragment would fire nothing.
      history.replaceState(null, '', '#elsewhere');
      Object.assign(window, { onhashchange: () => resolve() }).location.hash = hash;
    });
  return page.evaluate(go, fragment);
}

/** Opens a picture. */
export async function pick(page, path) {
  await pickWith(page, '#open', path);
  await page.waitForFunction((name) => document.querySelector('#result').srcObject?.name === name, {}, basename(path));
  await settled(page);
}

/** Picks a file that cannot be opened, and waits for the message. */
export async function pickFaulty(page, path) {
  await pickWith(page, '#open', path);
  await untilText(page, '#error', basename(path));
}

/** Drops files on the page, as from the desktop. */
export async function dropFiles(page, ...files) {
  const session = await page.createCDPSession();
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 300, y: 300, data });
}

/** Drops a picture. */
export async function drop(page, path) {
  await dropFiles(page, path);
  await page.waitForFunction(() => document.querySelector('#result').srcObject);
}

/** Puts a PNG on the clipboard, and pastes it. */
export async function paste(page, path) {
  const write = (bytes) =>
    navigator.clipboard.write([
      new ClipboardItem({ 'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }) }),
    ]);
  await page.evaluate(write, [...(await readFile(path))]);
  await page.keyboard.press('v', { commands: ['Paste'] });
  await page.waitForFunction(() => document.querySelector('#result').srcObject);
}

/** Clicks a button that copies, and reads the clipboard. */
export async function copied(page, selector) {
  await page.click(selector);
  await page.waitForFunction(() => document.querySelector('#taken').textContent.startsWith('Copied'));
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Calls `start`, and waits until the download that it starts is in `folder`. */
export async function download(page, folder, start) {
  const session = await page.browser().target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder, eventsEnabled: true });
  const ended = new Promise((resolve) =>
    session.on('Browser.downloadProgress', ({ state }) => state !== 'inProgress' && resolve()),
  );
  await start();
  await ended;
}

/** Holds back every message to a worker, so that all filtering is slow. It gives the function that sends them on. */
export async function holdWorkers(page) {
  const release = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held = [];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => postMessage.apply(this, message));
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      for (const post of held) post();
    };
  });
  return () => release.evaluate((send) => send());
}

/** Presses a key while others are held, as in `press(page, 'Control', 'z')`. */
export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.down(key);
  for (const key of keys.toReversed()) await page.keyboard.up(key);
}

/** Presses Tab until the focus is on what `selector` matches. */
export async function tabTo(page, selector) {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press('Tab');
    if (await page.$(`${selector}:focus`)) return;
  }
  assert.fail(`Tab never reaches ${selector}.`);
}

/** Each rule of axe that the page breaks, with the elements that break it. */
export async function axeViolations(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  const { violations } = await page.evaluate(() => window.axe.run({ rules: { 'target-size': { enabled: true } } }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`);
}
