// The playground's controls for colours, curves, tables and masks.
import assert from 'node:assert/strict';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { openExample } from '../docs/examples.mjs';
import { shownPixels } from '../docs/page-pixels.mjs';
import { maxError } from '../support/accuracy.js';
import { png } from '../support/files.js';
import { flat, paint, pixelAt } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { boxOf, drag, dragOnPicture, handle, onScreen } from './pointer-driver.mjs';

const { choose, copied, effectOf, fill, pick, resultOf, settled, textOf, DESKTOP, PHONE } = visitor;
const grey = (level) => [level, level, level, 255];
const RAMP = paint(256, 4, grey);
/** Under `invert`, each level of the result is the mask's strength. */
const BLACK = flat(300, 120, grey(0));
const TABLE = "Zoë's (warm) look.cube";
const MASK = 'left half.png';

const chooseShape = (page, shape) => page.click(`#mask-shape label:has([value=${shape}])`);

/** The browser's colour picker is out of a test's reach. */
function setColour(page, selector, colour) {
  const set = (picker, value) => Object.assign(picker, { value }).dispatchEvent(new Event('input', { bubbles: true }));
  return page.$eval(selector, set, colour);
}

const strengths = (strengthAt) => paint(BLACK.width, BLACK.height, (x, y) => grey(255 * strengthAt(x + 0.5, y + 0.5)));

/** The fade between two points of BLACK. */
function fade([x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  return strengths((x, y) => ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy));
}

describe("the playground's editors", () => {
  let browser, server, folder, sharedPage, closeSharedPage;
  const file = (name) => join(folder, name);
  const savePng = async (name, pixels) => writeFile(file(name), Buffer.from(await (await png(pixels)).arrayBuffer()));

  async function visit(t, fragment, picture, options) {
    const page = await visitor.visit(t, browser, `${server.origin}/demo/#${fragment}`, options);
    if (picture) await pick(page, file(picture));
    return page;
  }

  /** Opening the playground takes most of a test's time, so the tests that leave its view alone share a page. */
  async function revisit(fragment, picture) {
    await sharedPage.bringToFront();
    await visitor.follow(sharedPage, fragment);
    await pick(sharedPage, file(picture));
    return sharedPage;
  }

  before(async () => {
    ({ browser, server, folder } = await visitor.setUp());
    await savePng('ramp.png', RAMP);
    await savePng('black.png', BLACK);
    await savePng(
      MASK,
      paint(256, 4, (x) => grey(x < 128 ? 255 : 0)),
    );
    await writeFile(file(TABLE), 'LUT_1D_SIZE 2\n1 0 0\n0 0 1\n');
    await writeFile(file('short.cube'), 'LUT_3D_SIZE 2\n0 0 0\n');
    sharedPage = await visit({ after: (close) => (closeSharedPage = close) }, '');
  });

  after(async () => {
    try {
      await closeSharedPage();
    } finally {
      await browser.close();
      server.close();
      await rm(folder, { recursive: true });
    }
  });

  it('show an outline on a sample that has a shape, in the colour and opacity chosen', async (t) => {
    const page = await visit(t, '');
    await choose(page, 'outline');
    await fill(page, '.number[name=opacity]', '60');
    await setColour(page, '[type=color]', '#00ff00');
    // The hull's lower edge is at y = 696, and the outline is 14 pixels wide.
    const column = await resultOf(page, 600, 690, 1, 30);
    assert.deepEqual(
      [0, 19, 20].map((y) => pixelAt(column, 0, y)),
      [
        [0xb4, 0x23, 0x6f, 255],
        [0, 255, 0, 153],
        [0, 0, 0, 0],
      ],
    );
    assert.match(await textOf(page, '#html'), /src="boat.svg"/);
    await choose(page, 'sepia');
    assert.match(await textOf(page, '#html'), /src="sample.jpg"/);
  });

  it('lay the original exactly over its place in a result that a shadow has grown', async (t) => {
    const page = await visit(t, 'effect=drop-shadow(20px+-3px+2px+red)&edge=grow', 'black.png');
    await page.click('#zoom');
    const [original, result] = [await boxOf(page, '#original'), await boxOf(page, '#result')];
    const { data, width } = await resultOf(page);
    const first = data.findIndex((level, i) => i % 4 === 0 && level === 0 && data[i + 3] === 255) / 4;
    assert.deepEqual([original.x - result.x, original.y - result.y], [first % width, Math.floor(first / width)]);
  });

  it("add, move and remove a curve's points, and keep them in order", async () => {
    const page = await revisit('effect=curves(0+0;+255+255)', 'ramp.png');
    const levelAt = async (level) => pixelAt(await resultOf(page), level, 0)[0];
    await page.click('[name=add-point]');
    await drag(page, '.curve .grip:nth-child(2)', await onScreen(page, '.curve', [0.2, 0.4]));
    await page.keyboard.press('ArrowUp');
    assert.equal(await effectOf(page), 'curves(0 0; 51 154; 255 255)');
    assert.equal(await levelAt(51), 154);

    await page.keyboard.down('Shift');
    for (let presses = 0; presses < 6; presses++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.up('Shift');
    assert.equal(await effectOf(page), 'curves(0 0; 1 154; 255 255)');
    await page.keyboard.press('Delete');
    await page.keyboard.press('Delete');
    assert.equal(maxError(await resultOf(page), RAMP), 0);

    await page.mouse.click(...(await onScreen(page, '.curve', [0.8, 0.8])));
    assert.ok(Math.abs((await levelAt(204)) - 51) <= 2);
    await page.select('[name=preset]', 'Solarised');
    assert.deepEqual([await levelAt(128), await levelAt(255)], [255, 0]);
  });

  it("add, move and remove a gradient's colours", async () => {
    const page = await revisit('effect=gradient-map(black,white)', 'ramp.png');
    await page.click('[name=add-colour]');
    await setColour(page, ':focus', '#ff0000');
    await fill(page, '.stop:nth-child(2) .number', '20');
    assert.deepEqual(pixelAt(await resultOf(page), 51, 0), [255, 0, 0, 255]);
    await fill(page, '.stop:nth-child(1) .number', '60');
    await page.click('[aria-label="Remove colour 3"]');
    const expected = paint(256, 4, (x) => [(255 * (153 - x)) / 102, 0, 0, 255]);
    assert.ok(maxError(await resultOf(page), expected) <= 1);
    assert.equal(await page.$('.stop .tool:enabled'), null);
  });

  it("take a table and a mask of the visitor's, which the HTML names and a link cannot hold", async (t) => {
    const page = await revisit('effect=none', 'ramp.png');
    await visitor.dropFiles(page, file('short.cube'));
    await page.waitForFunction(() => document.querySelector('#error').textContent);
    assert.doesNotMatch(await textOf(page, '#error'), /blob:/);
    await visitor.pickWith(page, '#stack .asset button', file(TABLE));
    await chooseShape(page, 'picture');
    await visitor.pickWith(page, '#mask .asset button', file(MASK));
    await page.waitForFunction(() => document.querySelector('#result').mask.includes('blob:'));
    await page.select('[name=mask-mode]', 'luminance');
    const expected = paint(256, 4, (x) => (x < 128 ? [255 - x, 0, x, 255] : grey(x)));
    assert.equal(maxError(await resultOf(page), expected), 0);

    const html = await copied(page, '#copy-html');
    assert.ok((await textOf(page, '#taken')).includes(`${TABLE} and ${MASK} beside your page`));
    const files = {
      'ramp.png': await readFile(file('ramp.png')),
      'Zo%C3%AB%27s%20%28warm%29%20look.cube': await readFile(file(TABLE)),
      'left%20half.png': await readFile(file(MASK)),
    };
    assert.equal(maxError(await shownPixels(await openExample(t, browser, html, { files })), expected), 0);

    await page.bringToFront();
    await page.click('#copy-link');
    await page.waitForFunction(() => document.querySelector('#taken').textContent.includes('link'));
    assert.ok((await textOf(page, '#taken')).includes(`A link cannot hold ${TABLE} and ${MASK}`));
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await page.waitForFunction((link) => location.href === link, {}, link);
    await visitor.follow(page, 'effect=none');
    await visitor.follow(page, new URL(link).hash);
    await settled(page);
    assert.match(await textOf(page, '#notice'), /open “Zoë's \(warm\) look\.cube”.*open “left half\.png”/);
    assert.equal(await textOf(page, '#error'), '');
  });

  for (const [pointer, viewport] of Object.entries({ mouse: DESKTOP, finger: PHONE })) {
    it(`lay a linear mask from one handle to the other, by ${pointer}`, async (t) => {
      const page = await visit(t, 'effect=invert', 'black.png', { viewport });
      await chooseShape(page, 'linear');
      await dragOnPicture(page, 'start', [0.1, 0.2]);
      await dragOnPicture(page, 'end', [0.7, 0.9]);
      assert.ok(maxError(await resultOf(page), fade([30, 24], [210, 108])) <= 1, await textOf(page, '#html'));
      assert.equal(await page.$eval('#divider', ({ value }) => value), '35');
      const angle = await page.$eval('#mask .number[name=angle]', ({ value }) => Number(value));
      assert.ok(Math.abs(angle - 115.02) < 0.1, 'the fields follow the handles');
    });
  }

  it('keep the handles on the picture side by side and zoomed, and move them by keyboard', async (t) => {
    const page = await visit(t, 'effect=invert', 'black.png');
    await chooseShape(page, 'linear');
    await page.click('#view label:last-child');
    await dragOnPicture(page, 'start', [0.9, 0.5]);
    await page.click('#zoom');
    await dragOnPicture(page, 'end', [0.2, 0.5]);
    for (let presses = 0; presses < 5; presses++) await page.keyboard.press('ArrowRight');
    assert.ok(maxError(await resultOf(page), fade([270, 60], [75, 60])) <= 1);

    // The sample is larger than its pane, so it can be moved.
    await page.click('#sample');
    await settled(page);
    await page.focus('#zoom');
    for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowUp']) await page.keyboard.press(key);
    await dragOnPicture(page, 'end', [0.3, 0.5]);
    assert.match(await page.$eval('#result', ({ mask }) => mask), /\(270deg, transparent 10%, white 70%\)/);
  });

  it('leave no handle out of reach', async () => {
    const page = await revisit('effect=invert', 'black.png');
    await chooseShape(page, 'radial');
    await dragOnPicture(page, 'middle', [0.5, 0.5]);
    await dragOnPicture(page, 'inner', [0.5, 0.5]);
    await dragOnPicture(page, 'inner', [0.5, 0.3]);

    await page.focus(handle('across'));
    await page.keyboard.down('Shift');
    for (let presses = 0; presses < 20; presses++) await page.keyboard.press('ArrowRight');
    const atEdge = await boxOf(page, handle('across'));
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.up('Shift');
    assert.ok((await boxOf(page, handle('across'))).x < atEdge.x);
  });

  it('move, size and turn round a radial mask', async () => {
    const page = await revisit('effect=invert', 'black.png');
    await chooseShape(page, 'radial');
    await dragOnPicture(page, 'middle', [0.3, 0.5]);
    await dragOnPicture(page, 'across', [0.8, 0.5]);
    await dragOnPicture(page, 'down', [0.3, 1]);
    await dragOnPicture(page, 'inner', [0.3, 0.3]);
    const outside = (x, y) => (Math.hypot((x - 90) / 150, (y - 60) / 60) - 0.4) / 0.6;
    assert.ok(maxError(await resultOf(page), strengths(outside)) <= 1);
    await page.click('[name=inside]');
    assert.ok(
      maxError(
        await resultOf(page),
        strengths((x, y) => 1 - outside(x, y)),
      ) <= 1,
    );
    await chooseShape(page, 'none');
    assert.equal(
      maxError(
        await resultOf(page),
        strengths(() => 1),
      ),
      0,
    );
    assert.equal(await page.$('#grips .grip'), null);
  });

  it('pass axe, and fit a phone', async (t) => {
    const fragment =
      'effect=curves+gradient-map+lut+drop-shadow&mask=radial-gradient(35%25+40%25+at+55%25+55%25,+transparent+45%25,+white)';
    const page = await visit(t, fragment, undefined, { viewport: PHONE, scheme: 'dark' });
    assert.deepEqual(await visitor.axeViolations(page), []);
    await chooseShape(page, 'picture');
    assert.deepEqual(await visitor.axeViolations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  });
});
