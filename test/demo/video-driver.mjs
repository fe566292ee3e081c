// What a visitor does with a clip or the camera in the playground, for its tests.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shownPixels } from '../docs/page-pixels.mjs';
import { maxError } from '../support/accuracy.js';
import { ROOT } from '../../tools/root.mjs';
import { pickWith, settled } from './playground-driver.mjs';

export const clipPath = (name) => join(ROOT, 'test/clips', name);

/** Waits until the snippet holds this text, and the result has settled. */
export async function untilSource(page, text) {
  await page.waitForFunction((text) => document.querySelector('#html').textContent.includes(text), {}, text);
  await settled(page);
}

export async function pickClip(page, path) {
  await pickWith(page, '#open', path);
  await untilSource(page, encodeURIComponent(path.split(/[/\\]/).at(-1)));
}

export async function expectMoving(page, selector = '#result') {
  const first = await shownPixels(page, selector);
  for (let tries = 0; tries < 200; tries++) {
    await sleep(100);
    if (maxError(await shownPixels(page, selector), first) > 0) return;
  }
  assert.fail(`${selector} does not move.`);
}

/** Waits until an element has shown the same pixels for half a second, and gives them. */
export async function restingPixels(page, selector = '#result') {
  for (let tries = 0; tries < 20; tries++) {
    const before = await shownPixels(page, selector);
    await sleep(500);
    if (maxError(await shownPixels(page, selector), before) === 0) return before;
  }
  assert.fail(`${selector} does not rest.`);
}

/** Presses Pause, and gives the frames on show as [original, result]. */
export async function pause(page) {
  await page.click('#play');
  const result = await restingPixels(page);
  return [await restingPixels(page, '#original'), result];
}
