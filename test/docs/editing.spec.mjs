import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { applyEffect } from '../../dist/engine.js';
import { maxError } from '../support/accuracy.js';
import { crop, noise, paint, pixelAt } from '../support/pixels.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { findBlock, openExample, readBlocks } from './examples.mjs';
import { filePixels, shownPixels } from './page-pixels.mjs';

const text = await readFile(join(ROOT, 'docs/editing.md'), 'utf8');
const blocks = await readBlocks('docs/editing.md');
const EXAMPLES = {
  element: ['Editing and saving', 'html'],
  saving: ['Editing and saving', 'js'],
  slider: ['Rotate and straighten', 'html'],
  picture: ['From a Picture', 'js'],
};
const example = (name) => findBlock(blocks, ...EXAMPLES[name]);

const grey = (level) => [level, level, level, 255];
const asPhoto = ({ data, width, height }) => ({
  files: { 'photo.jpg': PNG.sync.write({ data: Buffer.from(data), width, height }) },
});

/** Runs an example that makes `file`. */
async function fileOf(page, code) {
  const script = code.replace(/import (.*) from .*/, "const $1 = await import('/picture-filter.min.js');");
  const [type, bytes] = await page.evaluate(
    `(async () => { ${script} return [file.type, [...new Uint8Array(await file.arrayBuffer())]]; })()`,
  );
  return { type, pixels: await filePixels(page, bytes) };
}

describe('the page on editing and saving', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  it('has no block that goes untested', () => {
    assert.deepEqual(
      blocks.map(({ heading, language }) => [heading, language]),
      Object.values(EXAMPLES),
    );
  });

  it('gives the size that each effect in its tables makes', () => {
    const photo = noise(400, 300);
    const rows = [...text.matchAll(/^\| `([^`]+)` \| (\d+×\d+) \|/gm)];
    assert.equal(rows.length, 21);
    for (const [, effect, size] of rows) {
      const { width, height } = applyEffect(photo, effect);
      assert.equal(`${width}×${height}`, size, effect);
    }
  });

  it('says which lists are an error at display, all of which work at natural', async (t) => {
    const rows = [...text.matchAll(/^\| `([^`]+)` \| (an error|works)/gm)];
    assert.equal(rows.length, 6);
    const page = await openExample(t, browser, example('element'), asPhoto(noise(400, 300)));
    const outcomeOf = (effect, resolution) =>
      page.$eval(
        'picture-filter',
        (element, properties) =>
          Object.assign(element, properties)
            .decode()
            .then(
              () => 'works',
              ({ message }) => (/cannot have lengths in pixels before/.test(message) ? 'an error' : message),
            ),
        { effect, resolution },
      );
    for (const [, effect, outcome] of rows)
      assert.deepEqual(
        [await outcomeOf(effect, 'display'), await outcomeOf(effect, 'natural')],
        [outcome, 'works'],
        effect,
      );
  });

  it('names the keys that script can use', () => {
    const photo = noise(40, 30);
    const corners = [[4, 3], { x: 24, y: 3 }, [24, 13], { x: 4, y: 13 }];
    for (const entry of [
      { name: 'crop', rectangle: { x: 4, y: 3, width: 20, height: 10 } },
      { name: 'perspective', corners },
    ])
      assert.equal(maxError(applyEffect(photo, [entry]), crop(photo, 4, 3, 20, 10)), 0, entry.name);
  });

  it('levels a tilted, dull horizon, and saves it wide at 1600 pixels', async (t) => {
    const slope = Math.tan((3 * Math.PI) / 180);
    // The horizon is soft, so that no ringing reaches past the two levels.
    const share = (x, y) => Math.max(0, Math.min(1, 0.5 + (y - 750 + (x - 1000) * slope) / 16));
    const photo = paint(2000, 1500, (x, y) => grey(180 - 120 * share(x, y)));
    const page = await openExample(t, browser, example('element'), asPhoto(photo));
    const shown = await shownPixels(page);
    const { type, pixels } = await fileOf(page, example('saving'));
    assert.deepEqual(
      [shown.width, shown.height, type, pixels.width, pixels.height],
      [480, 270, 'image/jpeg', 1600, 900],
    );
    for (const result of [shown, pixels]) {
      for (const x of [0, result.width - 1]) {
        const [sky, sea] = [0.48, 0.52].map((down) => pixelAt(result, x, Math.round(down * result.height))[0]);
        assert.ok(sky >= 250 && sea <= 5, `${sky} over ${sea} at ${x} of ${result.width}`);
      }
    }
  });

  it('turns a picture by a slider, with no empty corner', async (t) => {
    const photo = paint(480, 360, (x, y) => grey(y < 180 ? 200 : 40));
    const page = await openExample(t, browser, example('slider'), asPhoto(photo));
    assert.equal(maxError(await shownPixels(page), photo), 0);
    await page.focus('input');
    await page.keyboard.press('End');
    const result = await shownPixels(page);
    assert.ok(result.data.every((level, at) => at % 4 < 3 || level === 255));
    // 200 px from the middle, 15° move the horizon by 54.
    const levels = [40, 440].flatMap((x) => [120, 132, 228, 240].map((y) => pixelAt(result, x, y)[0]));
    assert.deepEqual(levels, [200, 40, 40, 40, 200, 200, 200, 40]);
  });

  it('saves a square without its colour cast from a Picture', async (t) => {
    const photo = paint(400, 300, (x) => (x < 200 ? [90, 40, 20, 255] : [250, 200, 120, 255]));
    const page = await openExample(t, browser, '', asPhoto(photo));
    const { type, pixels } = await fileOf(page, example('picture'));
    assert.deepEqual(
      [type, pixels.width, pixels.height, pixelAt(pixels, 80, 100), pixelAt(pixels, 120, 100)],
      ['image/jpeg', 200, 200, grey(0), grey(255)],
    );
  });
});
