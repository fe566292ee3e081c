import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { PNG } from 'pngjs';
import { compile } from 'tailwindcss';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { crop, flat, makeStep, noise, paint, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { launchChromium } from '../../tools/chromium.mjs';
import { ROOT } from '../../tools/root.mjs';
import { findBlock, openExample, readBlocks, runInNode } from './examples.mjs';
import { filePixels, shownPixels } from './page-pixels.mjs';

const blocks = await readBlocks('docs/recipes.md');
const RECIPES = {
  hero: ['A hero', 'html'],
  list: ['A virtual list', 'html'],
  backdrop: ['A blurred backdrop', 'html'],
  hover: ['Sharp on hover', 'html'],
  spoiler: ['A spoiler that reveals on click', 'html'],
  placeholder: ['A tiny placeholder', 'html'],
  tailwind: ['With Tailwind', 'html'],
  caption: ['A caption over a progressive blur', 'html'],
  tiltShift: ['Tilt-shift', 'html'],
  vignette: ['A vignette', 'html'],
  person: ['A blurred background behind a person', 'html'],
  sticker: ['A sticker', 'html'],
  duotone: ['A duotone', 'html'],
  upload: ['An upload', 'html'],
  avatar: ['An avatar', 'html'],
  watermark: ['A watermark', 'html'],
  page: ['A scanned page', 'html'],
  scan: ['Sharpening a scan', 'html'],
  node: ['In Node', 'js'],
};
const recipe = (name) => findBlock(blocks, ...RECIPES[name]);

const toPng = ({ data, width, height }) => PNG.sync.write({ data: Buffer.from(data), width, height });
const grey = (level) => [level, level, level, 255];
const checks = (width, height, side) =>
  paint(width, height, (x, y) => grey((Math.floor(x / side) + Math.floor(y / side)) % 2 ? 220 : 30));

describe('the recipes', () => {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());

  it('have no block that goes untested', () => {
    assert.deepEqual(
      blocks.map(({ heading, language }) => [heading, language]),
      Object.values(RECIPES),
    );
  });

  it('show a hero before its script is asked for, and then blur its foot', async (t) => {
    const photo = checks(784, 360, 8);
    const page = await openExample(t, browser, recipe('hero'), { files: { 'photo.jpg': toPng(photo) } });
    await page.waitForSelector('picture-filter:defined');
    const shown = await shownPixels(page);
    assert.deepEqual([shown.width, shown.height, pixelAt(shown, 4, 0)], [784, 360, grey(30)]);
    assert.ok(Math.abs(pixelAt(shown, 400, 330)[0] - 125) <= 6, 'the foot is an even grey');
    const [image, script] = await page.evaluate(() =>
      ['photo.jpg', 'picture-filter.min.js'].map((name) =>
        performance.getEntriesByName(new URL(name, location))[0].toJSON(),
      ),
    );
    assert.ok(script.startTime >= image.responseEnd);
  });

  it('fill a virtual list, whose recycled rows never show an earlier picture', async (t) => {
    const files = { 'photo.jpg': toPng(flat(30, 20, grey(90))) };
    const page = await openExample(t, browser, recipe('list'), { files });
    const rows = await page.$eval('#list', async (list) => {
      const elements = [...list.querySelectorAll('picture-filter')];
      const widths = () => elements.map((element) => element.shadowRoot.querySelector('canvas').width);
      await Promise.all(elements.map((element) => element.decode()));
      list.scrollTop = 50_000;
      list.dispatchEvent(new Event('scroll'));
      const during = widths();
      await Promise.all(elements.map((element) => element.decode()));
      return {
        during,
        after: widths(),
        files: elements.map(({ currentSrc }) => Number(currentSrc.split('?')[1])).sort(),
      };
    });
    const [during, after] = [0, 150].map((width) => Array(10).fill(width));
    assert.deepEqual(rows, { during, after, files: Array.from({ length: 10 }, (_, at) => 497 + at) });
  });

  it('fill a frame with a blurred, darker copy that has solid edges', async (t) => {
    // As wide as the frame, so that it is not scaled and the reference applies.
    const photo = checks(384, 400, 64);
    const prepare = (page) => page.setViewport({ width: 400, height: 600 });
    const page = await openExample(t, browser, recipe('backdrop'), { files: { 'photo.jpg': toPng(photo) }, prepare });
    const blurred = reference(photo, makeStep({ kind: 'gaussian', sigma: 24 }));
    const expected = { ...blurred, data: blurred.data.map((level, i) => (i % 4 < 3 ? 0.7 * level : level)) };
    assert.ok(maxError(await shownPixels(page), expected) <= 2);

    const screen = await filePixels(page, await (await page.$('.frame')).screenshot());
    assert.deepEqual([screen.width, screen.height], [384, 320]);
    assert.ok(maxError(crop(screen, 0, 0, 30, 320), crop(expected, 0, 40, 30, 320)) <= 2, 'the copy shows at the side');
    assert.deepEqual(pixelAt(screen, 64, 25), grey(30), 'the sharp picture lies in front');
  });

  /** Waits for the transition to end, and for its last value to be filtered. */
  async function atRest(page) {
    await page.evaluate(() => Promise.all(document.getAnimations().map(({ finished }) => finished)));
    return shownPixels(page);
  }

  it('sharpen a picture on hover and on focus, and blur it again', async (t) => {
    const photo = checks(480, 320, 40);
    const page = await openExample(t, browser, recipe('hover'), { files: { 'photo.jpg': toPng(photo) } });
    const blurred = await shownPixels(page);
    expectAccurate(blurred, photo, makeStep({ kind: 'gaussian', sigma: 12 }));
    await page.hover('picture-filter');
    assert.equal(maxError(await atRest(page), photo), 0);
    await page.mouse.move(700, 500);
    assert.equal(maxError(await atRest(page), blurred), 0);
    await page.keyboard.press('Tab');
    assert.equal(maxError(await atRest(page), photo), 0);
  });

  it('show a smooth placeholder under the photograph', async (t) => {
    const photo = checks(480, 320, 40);
    const files = { 'tiny.jpg': toPng(checks(24, 16, 2)), 'photo.jpg': toPng(photo) };
    const page = await openExample(t, browser, recipe('placeholder'), { files });
    const screen = async () => filePixels(page, await (await page.$('.photo')).screenshot());
    await shownPixels(page);
    assert.equal(maxError(await screen(), photo), 0);
    await page.$eval('img', (image) => image.remove());
    // Enlarging softens the copy a little more than the blur alone.
    assert.ok(maxError(await screen(), reference(photo, makeStep({ kind: 'gaussian', sigma: 16 }))) <= 16);
  });

  it('size, centre and unblur a picture by Tailwind classes', async (t) => {
    const tailwind = await compile(await readFile(join(ROOT, 'node_modules/tailwindcss/index.css'), 'utf8'));
    const photo = checks(192, 128, 16);
    const classes = /class="([^"]*)/.exec(recipe('tailwind'))[1].split(/\s+/);
    // A headless browser may have no pointer that hovers.
    const css = tailwind.build(classes).replace('@media (hover: hover)', '@media all');
    const page = await openExample(t, browser, recipe('tailwind'), {
      files: { 'tailwind.css': css, 'photo.jpg': toPng(photo) },
    });
    expectAccurate(await atRest(page), photo, makeStep({ kind: 'gaussian', sigma: 8 }));
    const box = await (await page.$('picture-filter')).boundingBox();
    assert.deepEqual(box, { x: (800 - 192) / 2, y: 0, width: 192, height: 128 });
    await page.hover('picture-filter');
    assert.equal(maxError(await atRest(page), photo), 0);
  });

  it('keep a spoiler hidden in a copy of the page', async (t) => {
    const photo = checks(480, 320, 40);
    const page = await openExample(t, browser, recipe('spoiler'), { files: { 'photo.jpg': toPng(photo) } });
    await page.click('button');
    await page.click('button');
    await page.$eval('button', (button) => button.replaceWith(button.cloneNode(true)));
    expectAccurate(await shownPixels(page), photo, makeStep({ kind: 'gaussian', sigma: 30 }));
  });

  it('hide a spoiler until a click, Enter or Space, and hide it again', async (t) => {
    const photo = checks(480, 320, 40);
    const page = await openExample(t, browser, recipe('spoiler'), { files: { 'photo.jpg': toPng(photo) } });
    const name = async () => (await page.accessibility.snapshot({ root: await page.$('button') })).name;
    const hidden = await shownPixels(page);
    expectAccurate(hidden, photo, makeStep({ kind: 'gaussian', sigma: 30 }));

    await page.keyboard.press('Tab');
    for (const press of [
      () => page.keyboard.press('Enter'),
      () => page.keyboard.press('Space'),
      () => page.click('button'),
    ]) {
      assert.match(await name(), /^Spoiler/);
      await press();
      assert.equal(maxError(await shownPixels(page), photo), 0);
      assert.match(await name(), /^The boat/);
      await press();
      assert.equal(maxError(await shownPixels(page), hidden), 0);
    }
  });

  /** What a recipe makes of one picture. */
  async function resultOf(t, name, file, pixels) {
    return shownPixels(await openExample(t, browser, recipe(name), { files: { [file]: toPng(pixels) } }));
  }

  // Every row is the same, so each row of a result is that row under a Gaussian along it.
  const STRIPES = paint(480, 320, (x) => grey(Math.floor(x / 40) % 2 ? 220 : 30));
  const rowOf = (pixels, y) => crop(pixels, 0, y, pixels.width, 1);
  const blurredStripes = (sigma) => reference(rowOf(STRIPES, 0), makeStep({ kind: 'gaussian', sigma }));
  /** The bound of `progressive-blur`. */
  const PROGRESSIVE_ERROR = 6;

  for (const [height, top] of [
    [320, 0],
    [960, 320],
  ]) {
    it(`blur and darken a picture more and more towards its caption, where ${2 * top} rows are cut off`, async (t) => {
      const tall = paint(480, height, (x) => pixelAt(STRIPES, x, 0));
      const html = `<style>body { width: 480px }</style>${recipe('caption')}`;
      const result = crop(
        await shownPixels(await openExample(t, browser, html, { files: { 'photo.jpg': toPng(tall) } })),
        0,
        top,
        480,
        320,
      );
      assert.equal(maxError(crop(result, 0, 0, 480, 160), crop(STRIPES, 0, 0, 480, 160)), 0);
      for (const y of [180, 220, 260, 310]) {
        const strength = Math.min(1, (y + 0.5 - 160) / 128);
        const blurred = blurredStripes(16 * strength);
        const data = blurred.data.map((level, i) => (i % 4 < 3 ? (1 - 0.4 * strength) * level : level));
        assert.ok(maxError(rowOf(result, y), { ...blurred, data }) <= PROGRESSIVE_ERROR, `row ${y}`);
      }
    });
  }

  it('keep one band sharp, and blur more and more to both sides of it', async (t) => {
    const result = await resultOf(t, 'tiltShift', 'photo.jpg', STRIPES);
    assert.equal(maxError(crop(result, 0, 160, 480, 48), crop(STRIPES, 0, 160, 480, 48)), 0);
    for (const y of [0, 60, 120, 240, 319]) {
      const strength = Math.max(1 - (y + 0.5) / 160, (y + 0.5 - 208) / 112);
      assert.ok(maxError(rowOf(result, y), blurredStripes(7.2 * strength)) <= PROGRESSIVE_ERROR, `row ${y}`);
    }
  });

  it('darken a picture towards its corners', async (t) => {
    const expected = paint(90, 60, (x, y) => {
      const place = Math.hypot((x + 0.5) / 45 - 1, (y + 0.5) / 30 - 1) / Math.SQRT2;
      return grey(200 * (1 - 0.7 * Math.max(0, (place - 0.4) / 0.6)));
    });
    assert.ok(maxError(await resultOf(t, 'vignette', 'photo.jpg', flat(90, 60, grey(200))), expected) <= 1);
  });

  it('keep a person sharp and blur the rest, by a smaller mask', async (t) => {
    const person = paint(120, 80, (x, y) => grey(x >= 40 && x < 80 && y >= 20 ? 255 : 0));
    const files = { 'photo.jpg': toPng(STRIPES), 'person.png': toPng(person) };
    const page = await openExample(t, browser, recipe('person'), { files });
    const result = await shownPixels(page);
    assert.equal(maxError(crop(result, 180, 100, 120, 220), crop(STRIPES, 180, 100, 120, 220)), 0);
    assert.ok(maxError(rowOf(result, 40), blurredStripes(12)) <= PROGRESSIVE_ERROR);
    const mask = { shape: 'picture', mode: 'inverse-luminance', input: { content: crop(person, 0, 50, 120, 1) } };
    const step = makeStep({ kind: 'weighted-gaussian', sigma: 12, mask });
    assert.ok(maxError(rowOf(result, 200), reference(rowOf(STRIPES, 200), step)) <= 3);
  });

  it('give a shape that touches its edges a whole white border, and a shadow under that', async (t) => {
    const red = [200, 0, 0, 255];
    const disc = paint(41, 41, (x, y) => (Math.hypot(x - 20, y - 20) <= 20 ? red : [0, 0, 0, 0]));
    const result = await resultOf(t, 'sticker', 'logo.png', disc);
    const column = Array.from({ length: result.height }, (_, y) => pixelAt(result, result.width >> 1, y));
    const top = column.findIndex(([, , , alpha]) => alpha === 255);
    const border = Array(8).fill(grey(255));
    assert.deepEqual(column.slice(top, top + 57), [...border, ...Array(41).fill(red), ...border]);
    const [above, below] = [column[top - 1], column[top + 57]];
    assert.deepEqual(below.slice(0, 3), [0, 0, 0]);
    assert.ok(below[3] > 2 * above[3] && below[3] < 0.4 * 255, 'the shadow falls downwards');
    assert.deepEqual([column[0][3], column.at(-1)[3]], [0, 0]);
  });

  it('turn black into indigo and the lights into peach', async (t) => {
    const expected = paint(256, 2, (x) => {
      const share = Math.min(1, x / 255 / 0.8);
      return [75 + (255 - 75) * share, 218 * share, 130 + (185 - 130) * share, 255];
    });
    assert.ok(maxError(await resultOf(t, 'duotone', 'photo.jpg', paint(256, 2, grey)), expected) <= 1);
  });

  /** Opens a recipe, and picks a file in it. */
  async function pickIn(t, name, bytes) {
    const folder = await mkdtemp(join(tmpdir(), 'picture-filter-upload-'));
    t.after(() => rm(folder, { recursive: true }));
    await writeFile(join(folder, 'photo.jpg'), bytes);
    const page = await openExample(t, browser, recipe(name));
    await (await page.$('input')).uploadFile(join(folder, 'photo.jpg'));
    return page;
  }

  const outputOf = async (page) =>
    (await page.waitForFunction(() => document.querySelector('output').value)).jsonValue();

  /** Sends a file by the upload recipe, and gives what the page says and what it sent. */
  async function upload(t, bytes) {
    const page = await pickIn(t, 'upload', bytes);
    await page.evaluate(() => {
      window.sent = [];
      window.fetch = ((fetch) => async (address, request) => {
        if (address !== 'upload') return fetch(address, request);
        window.sent.push([...new Uint8Array(await request.body.arrayBuffer())]);
        return new Response();
      })(window.fetch);
    });
    // A click by position could miss, as the picture moves the button.
    await page.$eval('button', (button) => button.click());
    const outcome = await outputOf(page);
    return { page, outcome, sent: (await page.evaluate(() => window.sent)).map((file) => Buffer.from(file)) };
  }

  it('upload a copy in which the face, and only the face, is blocks', async (t) => {
    const photo = checks(250, 160, 4);
    const { page, outcome, sent } = await upload(t, toPng(photo));
    assert.deepEqual([outcome, sent.length], ['Sent.', 1]);
    const [x, y, width, height] = [0.35, 0.1, 0.3, 0.4].map((fraction) => ({ pixels: 0, fraction }));
    const expected = reference(photo, makeStep({ kind: 'blocks', size: 20, region: [{ x, y, width, height }] }));
    // JPEG moves a level a little. Hiding moves it by over 90.
    assert.ok(maxError(expected, photo) > 90);
    assert.ok(maxError(await filePixels(page, sent[0]), expected) <= 12);
  });

  it('upload a large, translucent picture smaller and on white', async (t) => {
    const { page, sent } = await upload(t, toPng(paint(5000, 50, () => [0, 0, 0, 0])));
    const file = await filePixels(page, sent[0]);
    assert.deepEqual([file.width, file.height, pixelAt(file, 10, 10)], [1600, 16, grey(255)]);
  });

  it('upload no more than 300 kB of a picture that compresses badly', async (t) => {
    const { sent } = await upload(t, toPng(noise(1000, 750)));
    assert.ok(sent[0].length <= 300_000 && sent[0].length > 250_000, `${sent[0].length} bytes`);
  });

  it("upload none of the original's EXIF data", async (t) => {
    const sample = await readFile(join(ROOT, 'demo/sample.jpg'));
    // One entry: an ImageDescription of 8 bytes, which follow the directory.
    const tiff = '4d4d002a00000008' + '0001' + '010e0002000000080000001a' + '00000000';
    const exif = Buffer.concat([Buffer.from('Exif\0\0'), Buffer.from(tiff, 'hex'), Buffer.from('at home\0')]);
    const { sent } = await upload(
      t,
      Buffer.concat([sample.subarray(0, 2), Buffer.of(0xff, 0xe1, 0, exif.length + 2), exif, sample.subarray(2)]),
    );
    assert.deepEqual(
      ['JFIF', 'Exif', 'at home'].map((text) => sent[0].includes(text)),
      [true, false, false],
    );
  });

  it('upload nothing of a file that is no picture', async (t) => {
    const { outcome, sent } = await upload(t, 'A shopping list');
    assert.match(outcome, /^Not sent\. ./);
    assert.deepEqual(sent, []);
  });

  /** The file at the blob: address that an element is about to get, as its type, its length and its pixels. */
  async function savedAt(page, selector) {
    const { type, bytes } = await (
      await page.waitForSelector(selector)
    ).evaluate(async ({ href, src }) => {
      const file = await (await fetch(href ?? src)).blob();
      return { type: file.type, bytes: [...new Uint8Array(await file.arrayBuffer())] };
    });
    return { type, length: bytes.length, pixels: await filePixels(page, bytes) };
  }

  it('make a square avatar of the middle of a dull photograph, with full contrast', async (t) => {
    // The sides that are cut off are black, and would hold the levels down if they counted.
    const photo = paint(768, 512, (x, y) => grey(x < 120 || x >= 648 ? 0 : 64 + y / 4));
    const { type, length, pixels } = await savedAt(await pickIn(t, 'avatar', toPng(photo)), 'img[src]');
    assert.deepEqual([type, pixels.width, pixels.height, length <= 20_000], ['image/jpeg', 256, 256, true]);
    assert.ok(
      maxError(
        pixels,
        paint(256, 256, (x, y) => grey(y)),
      ) <= 4,
    );
  });

  it('say why a file gives no avatar', async (t) => {
    const page = await pickIn(t, 'avatar', 'A shopping list');
    assert.match(await outputOf(page), /image/);
    assert.equal(await page.$('img[src]'), null);
  });

  it('show a watermark in the corner, and save it at the full size', async (t) => {
    const files = { 'photo.jpg': toPng(flat(960, 640, grey(50))), 'logo.png': toPng(flat(10, 10, grey(250))) };
    const page = await openExample(t, browser, recipe('watermark'), { files });
    // The region is 192×128 at 720, 480 of the file. The square logo is centred in it, and 50 + 0.6 × 200 is 170.
    const marked = (scale) =>
      paint(960 / scale, 640 / scale, (x, y) =>
        grey(x * scale >= 752 && x * scale < 880 && y * scale >= 480 && y * scale < 608 ? 170 : 50),
      );
    assert.ok(maxError(await shownPixels(page), marked(2)) <= 1);
    const { type, pixels } = await savedAt(page, 'a[href]');
    assert.equal(type, 'image/jpeg');
    assert.ok(maxError(pixels, marked(1)) <= 2);
  });

  it('straighten a page, and keep its solid logo though the paper in shadow is darker than the ink in the light', async (t) => {
    // The page is 300 px wide at row 40, and 400 at row 360. Its depth goes as the inverse of that width.
    const onPage = (x, y) => {
      const width = 300 + (100 * (y - 40)) / 320;
      return [0.5 + (x - 250) / width, (1 / 300 - 1 / width) / (1 / 300 - 1 / 400)];
    };
    const isInk = (u, v) => v > 0.4 && v < 0.5 && [0.2, 0.7].some((left) => u > left && u < left + 0.08);
    const photo = paint(500, 400, (x, y) => {
      const [u, v] = onPage(x + 0.5, y + 0.5);
      const isDesk = Math.max(Math.abs(u - 0.5), Math.abs(v - 0.5)) > 0.51;
      return grey(isDesk ? 20 : (u < 0.5 ? 240 : 90) * (isInk(u, v) ? 0.4 : 1));
    });
    const page = await openExample(t, browser, recipe('page'), { files: { 'page.jpg': toPng(photo) } });
    const { type, pixels } = await savedAt(page, 'a[href]');
    assert.deepEqual([type, pixels.width, pixels.height], ['image/png', 400, Math.round(Math.hypot(50, 320))]);
    const inkAt = (x, y) => isInk((x + 0.5) / 400, (y + 0.5) / pixels.height);
    const expected = paint(400, pixels.height, (x, y) => {
      const isAtRim = [-2, 2].some((dx) => [-2, 2].some((dy) => inkAt(x + dx, y + dy) !== inkAt(x, y)));
      return isAtRim ? pixelAt(pixels, x, y) : grey(inkAt(x, y) ? 0 : 255);
    });
    assert.equal(maxError(pixels, expected), 0);
    assert.equal(maxError(await shownPixels(page), pixels), 0);
  });

  it('give a soft, dusty scan white paper, black ink and steep edges', async (t) => {
    const letter = paint(60, 30, (x) => (x >= 20 && x < 28 ? [70, 70, 90, 255] : [225, 215, 190, 255]));
    const scan = reference(letter, makeStep({ kind: 'gaussian', sigma: 1.5 }));
    scan.data.set(grey(40), 4 * (15 * 60 + 45));
    const page = await openExample(t, browser, recipe('scan'), { files: { 'scan.png': toPng(scan) } });
    const result = await shownPixels(page);
    assert.deepEqual(
      [5, 23, 45].map((x) => pixelAt(result, x, 15)),
      [grey(255), grey(0), grey(255)],
    );
    const slope = (pixels) => pixelAt(pixels, 19, 15)[1] - pixelAt(pixels, 20, 15)[1];
    assert.ok(slope(result) > 2 * slope(scan), 'steeper than the contrast alone makes it');
  });

  it('blur a PNG in Node', async (t) => {
    const photo = noise(40, 30, { translucent: true });
    const { folder } = await runInNode(t, recipe('node'), {
      files: { 'photo.png': toPng(photo) },
      packages: ['pngjs'],
    });
    const result = PNG.sync.read(await readFile(join(folder, 'blurred.png')));
    expectAccurate(result, photo, makeStep({ kind: 'gaussian', sigma: 4, edge: 'mirror' }));
  });
});
