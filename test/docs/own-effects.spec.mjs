import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { launchChromium } from '../../tools/chromium.mjs';
import { maxError } from '../support/accuracy.js';
import { channelRows, flat, noise, paint, pixelAt } from '../support/pixels.js';
import { findBlock, openExample, readBlocks } from './examples.mjs';
import { shownPixels } from './page-pixels.mjs';

const blocks = (await readBlocks('docs/own-effects.md')).map(({ code }) => code);
const [NOIR, VINTAGE, SOLARIZE, SOFTEN, GLITCH, DITHER, DITHER_WORKER] = blocks;
const photo = noise(24, 16);

describe('the page on your own effects', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  async function show(t, code, effect, picture = photo) {
    const html = `<script type="importmap">{ "imports": { "picture-filter": "/picture-filter.min.js" } }</script>
      <script type="module">${code}</script><picture-filter src="photo.png" effect="${effect}"></picture-filter>`;
    const files = {
      'photo.png': PNG.sync.write({ ...picture, data: Buffer.from(picture.data) }),
      'dither.js': DITHER_WORKER,
    };
    return shownPixels(await openExample(t, browser, html, { files }));
  }

  it('has no block that goes untested', () => assert.equal(blocks.length, 7));

  it('has presets and a kernel that stand for their lists, as has the README', async (t) => {
    const vignette = 'mask: radial-gradient(transparent 40%, black)';
    for (const [code, effect, list] of [
      [NOIR, 'noir', 'grayscale(1) contrast(1.4) grain(4%)'],
      [VINTAGE, 'vintage(50%)', `sepia(.3) brightness(.75, ${vignette})`],
      [SOFTEN, 'soften(2)', 'convolve(1 1 1; 1 2 1; 1 1 1)'],
      [
        findBlock(await readBlocks('README.md'), 'Make an effect of your own', 'js'),
        'vintage',
        `sepia(.6) brightness(.5, ${vignette}) grain`,
      ],
    ])
      assert.equal(maxError(await show(t, code, effect), await show(t, code, list)), 0, effect);
  });

  it('solarizes', async (t) => {
    const data = photo.data.map((level, at) => (at % 4 === 3 || level < 100 ? level : 255 - level));
    assert.equal(maxError(await show(t, SOLARIZE, 'solarize(100)'), { ...photo, data }), 0);
  });

  it('moves every other stripe', async (t) => {
    const expected = paint(24, 16, (x, y) => pixelAt(photo, Math.floor(y / 6) % 2 ? x : (x + 6) % 24, y));
    assert.equal(maxError(await show(t, GLITCH, 'glitch(25%)'), expected), 0);
  });

  it('dithers in a worker', async (t) => {
    const result = await show(t, DITHER, 'dither', flat(6, 1, [85, 85, 85, 255]));
    assert.deepEqual(channelRows(result), [[0, 255, 0, 0, 255, 0]]);
  });
});
