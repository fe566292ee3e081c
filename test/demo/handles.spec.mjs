// Cropping, straightening, corners, and the mask or region of one effect, by the handles on the picture.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { shownPixels } from '../docs/page-pixels.mjs';
import { maxError } from '../support/accuracy.js';
import { crop, flat, noise, paint, pixelAt } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { playgroundSuite } from './playground-suite.mjs';
import { boxOf, dragOnPicture, dragThrough, handle, onScreen } from './pointer-driver.mjs';

const { choose, effectOf, press, resultOf, settled, textOf, DESKTOP, PHONE } = visitor;
const [BLACK, WHITE] = [0, 255].map((level) => [level, level, level, 255]);
const PHOTO = noise(200, 100);
/** White above a horizon that falls by 5° to the right. */
const SLOPE = Math.tan((5 * Math.PI) / 180);
const TILTED = paint(300, 200, (x, y) => (y + 0.5 - 100 < (x + 0.5 - 150) * SLOPE ? WHITE : BLACK));
/** A white trapezium on black, from 60–240 at y = 20 to 30–270 at y = 180. */
const SLANTED = paint(300, 200, (x, y) =>
  y >= 20 && y < 180 && Math.abs(x + 0.5 - 150) < 90 + (30 * (y + 0.5 - 20)) / 160 ? WHITE : BLACK,
);

const inverted = ([red, green, blue]) => [255 - red, 255 - green, 255 - blue, 255];
const dragOnGiven = (page, name, point) => dragOnPicture(page, name, point, '#given');
const pushOnGiven = async (page, name, point) => dragThrough(page, handle(name), await onScreen(page, '#given', point));

function expectFlat(pixels, area, colour) {
  const part = crop(pixels, ...area);
  assert.equal(maxError(part, flat(part.width, part.height, colour)), 0);
}

async function expectCrop(page, ...area) {
  const result = await resultOf(page);
  assert.deepEqual([result.width, result.height], area.slice(2), await effectOf(page));
  assert.equal(maxError(result, crop(PHOTO, ...area)), 0);
}

describe("the playground's handles", () => {
  const suite = playgroundSuite({
    'photo.png': PHOTO,
    'tilted.png': TILTED,
    'slanted.png': SLANTED,
    'black.png': flat(200, 100, BLACK),
  });

  for (const [pointer, viewport] of Object.entries({ mouse: DESKTOP, finger: PHONE })) {
    it(`crop, straighten and take four corners, by ${pointer}`, async (t) => {
      const page = await suite.visit(t, 'effect=none', 'photo.png', { viewport });
      await page.click('#crop');
      // Sides are rounded outwards, so each is dropped in the middle of a pixel.
      await dragOnGiven(page, 'top-left', [40.5 / 200, 30.5 / 100]);
      await dragOnGiven(page, 'bottom-right', [139.5 / 200, 69.5 / 100]);
      await expectCrop(page, 40, 30, 100, 40);
      await dragOnGiven(page, 'whole', [130 / 200, 30 / 100]);
      await expectCrop(page, 80, 10, 100, 40);

      await visitor.follow(page, 'effect=none');
      await visitor.pick(page, suite.file('tilted.png'));
      await page.click('#straighten');
      await dragOnGiven(page, 'right', [0.95, 0.5 + (0.45 * 300 * SLOPE) / 200]);
      assert.equal(await effectOf(page), 'rotate(-5, edge: crop)');
      const level = await resultOf(page);
      const middle = level.height >> 1;
      expectFlat(level, [0, 0, level.width, middle - 3], WHITE);
      expectFlat(level, [0, middle + 4, level.width, middle - 4], BLACK);

      await visitor.follow(page, 'effect=none');
      await visitor.pick(page, suite.file('slanted.png'));
      await page.click('#corners');
      await dragOnGiven(page, 'top-left', [0.2, 0.1]);
      await dragOnGiven(page, 'top-right', [0.8, 0.1]);
      const sheet = await resultOf(page);
      assert.deepEqual([sheet.width, sheet.height], [240, Math.round(Math.hypot(30, 160))]);
      expectFlat(sheet, [4, 4, 232, 155], WHITE);
      assert.equal(await page.$eval('#divider', ({ value }) => value), '35');
    });
  }

  it('crop, straighten and take four corners, by keyboard', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    async function use(tool, name, ...keys) {
      await visitor.tabTo(page, tool);
      await page.keyboard.press('Enter');
      await page.waitForSelector(handle(name));
      await visitor.tabTo(page, handle(name));
      for (const key of keys) await press(page, ...key.split('+'));
    }
    await use('#crop', 'top-left', 'Shift+ArrowRight', 'ArrowUp');
    await expectCrop(page, 40, 9, 140, 81);
    await use('#corners', 'bottom-left', 'ArrowRight', 'Shift+ArrowUp');
    await use('#straighten', 'right', 'Shift+ArrowUp', 'ArrowDown');
    assert.equal(
      await effectOf(page),
      'perspective(10%, 10%, 90%, 10%, 90%, 90%, 11%, 80%) rotate(0.9, edge: crop) crop(20%, 9%, 70%, 81%)',
    );
  });

  it('hold a crop to its ratio and to the picture', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    await page.click('#crop');
    await page.select('[name=ratio]', '1');
    await expectCrop(page, 60, 10, 80, 80);
    const [frame, picture] = [await boxOf(page, handle('whole')), await boxOf(page, '#given')];
    assert.ok(Math.abs(frame.width - 0.4 * picture.width) < 1 && Math.abs(frame.height - frame.width) < 1);
    await pushOnGiven(page, 'bottom-right', [1, 1]);
    await expectCrop(page, 60, 10, 90, 90);
    await pushOnGiven(page, 'whole', [0, 0]);
    await expectCrop(page, 0, 0, 90, 90);
    await page.select('[name=ratio]', '3/2');
    await expectCrop(page, 0, 15, 90, 60);

    await page.click('#adjust');
    assert.equal(await page.$('#given'), null);
    assert.equal(maxError(await shownPixels(page, '#original'), crop(PHOTO, 0, 15, 90, 60)), 0, 'both sides line up');
  });

  it('let no corners cross, and no rectangle vanish', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    for (const tool of ['#corners', '#crop']) {
      await page.click(tool);
      await page.waitForSelector(handle('top-left'));
      await pushOnGiven(page, 'top-left', [1, 1]);
      await settled(page);
      assert.equal(await textOf(page, '#error'), '', tool);
      await page.click('#adjust');
    }
    assert.equal(await effectOf(page), 'perspective(10%, 10%, 90%, 10%, 90%, 90%, 10%, 90%) crop(89%, 89%, 1%, 1%)');
  });

  it('give one effect a region, which stays on its subject under a later crop', async (t) => {
    const page = await suite.visit(t, 'effect=invert(1)', 'photo.png');
    const within = (left, top, right, bottom) =>
      paint(200, 100, (x, y) => {
        const pixel = pixelAt(PHOTO, x, y);
        return x >= left && x < right && y >= top && y < bottom ? inverted(pixel) : pixel;
      });
    await page.select('[name=where]', 'region');
    await dragOnPicture(page, 'top-left', [30.5 / 200, 20.5 / 100]);
    await dragOnPicture(page, 'bottom-right', [99.5 / 200, 59.5 / 100]);
    assert.equal(maxError(await resultOf(page), within(30, 20, 100, 60)), 0);
    await page.click('#crop');
    await page.click('#stack li:first-child [name=select]');
    await page.waitForSelector('[aria-label="Handles of invert"]');
    await dragOnGiven(page, 'bottom-right', [149.5 / 200, 79.5 / 100]);
    assert.equal(maxError(await resultOf(page), crop(within(30, 20, 150, 80), 20, 10, 160, 80)), 0);
  });

  it("give one effect a mask, while another follows the list's", async (t) => {
    const page = await suite.visit(t, 'effect=invert(1)+brightness(0.5)', 'black.png');
    await page.select('li:first-child [name=where]', 'linear');
    await dragOnPicture(page, 'start', [0.1, 0.5]);
    await dragOnPicture(page, 'end', [0.9, 0.5]);
    await page.click('#mask-shape label:has([value=linear])');
    await dragOnPicture(page, 'end', [0.5, 0.7]);
    const share = (at, from, to) => Math.min(1, Math.max(0, (at + 0.5 - from) / (to - from)));
    const expected = paint(200, 100, (x, y) => [
      ...Array(3).fill(255 * share(x, 20, 180) * (1 - share(y, 30, 70) / 2)),
      255,
    ]);
    assert.ok(maxError(await resultOf(page), expected) <= 2, await textOf(page, '#html'));
  });

  it("leave the list's region, and a picture as mask, on their subject under a later crop", async (t) => {
    const page = await suite.visit(t, '', 'photo.png');
    for (const fragment of [
      'effect=invert&region=25%25+25%25+20%25+20%25',
      'effect=invert&mask=url(boat.svg)',
      'effect=invert(mask:+url(boat.svg))',
    ]) {
      await visitor.follow(page, fragment);
      const whole = await resultOf(page);
      await page.click('#crop');
      assert.equal(maxError(await resultOf(page), crop(whole, 20, 10, 160, 80)), 0, fragment);
    }
  });

  it('keep their crop when an effect is picked next', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'photo.png');
    const cropped = 'crop(10%, 10%, 80%, 80%)';
    await page.click('#crop');
    await page.click('#adjust');
    assert.equal(await textOf(page, '#gallery-title'), 'Pick an effect to add');
    for (const [name, text] of [
      ['sepia', 'sepia(1)'],
      ['flip', 'flip(horizontal)'],
      ['invert', 'invert(1)'],
    ]) {
      await choose(page, name);
      assert.equal(await effectOf(page), `${cropped} ${text}`);
    }
  });

  it('show at once for progressive-blur', async (t) => {
    const page = await suite.visit(t, '', 'photo.png');
    await choose(page, 'progressive-blur');
    await page.focus(handle('start'));
    for (let presses = 0; presses < 5; presses++) await press(page, 'Shift', 'ArrowDown');
    const result = await resultOf(page);
    assert.equal(maxError(crop(result, 0, 0, 200, 50), crop(PHOTO, 0, 0, 200, 50)), 0);
    assert.ok(maxError(crop(result, 0, 90, 200, 10), crop(PHOTO, 0, 90, 200, 10)) > 64);
  });

  it('are on offer for every effect but geometry, which then leaves the rest of the picture alone', async (t) => {
    const page = await suite.visit(t, 'effect=invert(1,+region:+50%25+0+50%25+100%25)', 'photo.png');
    const names = await page.$$eval('#gallery input', (radios) => radios.map(({ value }) => value));
    for (const name of names.slice(1, names.indexOf('crop'))) {
      await choose(page, name);
      assert.match(await effectOf(page), /region: 50% 0% 50% 100%\)$/);
      assert.equal(maxError(await resultOf(page, 0, 0, 100, 100), crop(PHOTO, 0, 0, 100, 100)), 0, name);
    }
  });
});
