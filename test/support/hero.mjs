// Holds a page with a red picture under `invert` and `preview` to what a visitor should see, in any engine.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { watchFrames } from '../element/preview-page.js';
import { CAMERAS } from './cameras.mjs';
import { paint, pixelAt, seededRandom } from './pixels.js';

/** Red with some grain, since a picture of too few bytes for its size does not count as the largest paint. */
export function redPng(width, height) {
  const random = seededRandom();
  const { data } = paint(width, height, () => [255 - 16 * random(), 16 * random(), 0, 255]);
  return PNG.sync.write({ data: Buffer.from(data), width, height });
}

/** The name of the colour at a point of a screenshot. */
export function colourIn(shot, x = 30, y = 30) {
  const bits = pixelAt(shot, x, y).map((level) => Number(level > 127));
  return { 100: 'red', '011': 'cyan', 111: 'blank' }[bits.slice(0, 3).join('')] ?? 'another';
}

async function eventually(read, what) {
  for (let tries = 0; !(await read()); tries++) {
    assert.ok(tries < 400, `This never came: ${what}`);
    await sleep(50);
  }
}

/** Runs in the page. Loads the address in a frame that fills it, so that no driver waits for what is held back. */
function openInFrame(address) {
  document.body.innerHTML = `<iframe src="${address}" style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;
}

const inFrame = (camera, script) => camera.run(new Function(`return frames[0].eval(${JSON.stringify(script)})`));
const ELEMENT = 'document.querySelector("picture-filter")';

/** Runs in the page. Only Chromium reports any. */
function layoutShifts() {
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: 'layout-shift', buffered: true });
  return observer.takeRecords().map(({ value }) => value);
}

/**
 * Opens `path` behind the gate, and lets the script or the file come first. `script` and `file` are patterns of their
 * paths. The camera's page must be of the gate's origin.
 */
export async function assertHeroArrives(camera, gate, { path, script, file, first }) {
  const [releaseScript, releaseFile] = [gate.hold(script), gate.hold(file)];
  const holds = (expression) => eventually(() => inFrame(camera, `!!(${expression})`), expression);
  const shows = (colour) => eventually(async () => colourIn(await camera.shoot()) === colour, colour);
  await camera.run(openInFrame, path);
  await holds(`${ELEMENT} && document.readyState !== "loading"`);
  await inFrame(camera, `void (window.seen = (${watchFrames})(${ELEMENT}))`);
  await holds('seen.length');

  if (first === 'file') {
    releaseFile();
    await shows('red');
    releaseScript();
  } else {
    releaseScript();
    await holds(`${ELEMENT}.status === "loading"`);
    releaseFile();
  }
  await shows('cyan');
  await holds('seen.at(-1).seen === "result"');

  const changes = await inFrame(camera, 'seen.changes()');
  const box = changes[0].split(' ')[1];
  assert.deepEqual(
    changes,
    ['nothing', 'child', 'result'].map((seen) => `${seen} ${box}`),
  );
  assert.deepEqual(await inFrame(camera, `(${layoutShifts})()`), []);
}

/** Adds a subtest for each engine and each order, each in a new browser. The server must have `/empty.html`. */
export async function testHeroInEachEngine(context, gate, page) {
  for (const [engine, open] of Object.entries(CAMERAS)) {
    for (const first of ['file', 'script']) {
      await context.test(`goes from a preview to the result in ${engine}, with the ${first} first`, async (t) => {
        const camera = await open(`${gate.origin}/empty.html`, 1);
        t.after(camera.close);
        await assertHeroArrives(camera, gate, { ...page, first });
      });
    }
  }
}
