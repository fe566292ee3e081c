import assert from 'node:assert/strict';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { applyEffect } from '../../dist/engine.js';
import { openExample } from '../docs/examples.mjs';
import { filePixels, shownPixels } from '../docs/page-pixels.mjs';
import { expectAccurate, maxError } from '../support/accuracy.js';
import { halvesPng, png } from '../support/files.js';
import { crop, makeStep, noise, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { ROOT } from '../../tools/root.mjs';
import * as visitor from './playground-driver.mjs';

const { choose, effectOf, fill, pick, resultOf, settled, tabTo, textOf, DESKTOP, PHONE } = visitor;
const PHOTO = noise(48, 32);
const MARKUP = '"><img src=x onerror=alert(1)>';
const INVERT = { kind: 'matrix', matrix: [-1, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1, 0, 0, 0, 1, 0] };
const [RED, BLUE] = [
  [200, 0, 0, 255],
  [0, 0, 200, 255],
];

describe('the playground', () => {
  let browser, server, folder;
  const file = (name) => join(folder, name);
  const save = async (name, blob) => writeFile(file(name), Buffer.from(await blob.arrayBuffer()));
  const visit = (t, fragment = '', options) => visitor.visit(t, browser, `${server.origin}/demo/${fragment}`, options);
  const expectResult = async (page, operation) => expectAccurate(await resultOf(page), PHOTO, makeStep(operation));

  async function visitWithPhoto(t, fragment, options) {
    const page = await visit(t, fragment, options);
    await pick(page, file('photo.png'));
    return page;
  }

  before(async () => {
    ({ browser, server, folder } = await visitor.setUp());
    await save('photo.png', await png(PHOTO));
    await save('large.png', await halvesPng(4000, 3000, RED, BLUE));
    await save('halves.png', await halvesPng(600, 400, RED, BLUE));
    await save('notes.png', new Blob(['<!doctype html><p>No picture']));
  });

  after(async () => {
    await browser.close();
    server.close();
    await rm(folder, { recursive: true });
  });

  it('opens on the sample and its blurred copy, with the time taken and the events', async (t) => {
    const page = await visit(t);
    const area = [400, 400, 120, 120];
    const sample = await filePixels(page, await readFile(join(ROOT, 'demo/sample.jpg')), ...area);
    assert.equal(maxError(await shownPixels(page, '#original', ...area), sample), 0);
    expectAccurate(
      crop(await resultOf(page, ...area), 18, 18, 84, 84),
      sample,
      makeStep({ kind: 'gaussian', sigma: 6, edge: 'crop' }),
    );
    assert.match(await textOf(page, '#timing'), /^1200 × 800 in [\d.]+ ms$/);
    const events = await page.$$eval('#events code', (names) => names.map((name) => name.textContent));
    assert.deepEqual(
      events.filter((name) => name !== 'picture-progress'),
      ['modified-picture-loaded', 'picture-loaded'],
    );
  });

  for (const way of ['pick', 'drop', 'paste']) {
    it(`takes a picture by ${way}, and goes back to the sample`, async (t) => {
      const page = await visit(t);
      await visitor[way](page, file('photo.png'));
      await expectResult(page, { kind: 'gaussian', sigma: 6 });
      assert.equal(maxError(await shownPixels(page, '#original'), PHOTO), 0);
      await page.click('#sample');
      await settled(page);
      assert.match(await textOf(page, '#timing'), /^1200 × 800/);
    });
  }

  it('has a live thumbnail of every effect, which gives that result when chosen', async (t) => {
    const page = await visitWithPhoto(t);
    const names = await page.$$eval('#gallery input', (radios) => radios.map(({ value }) => value));
    // The library lists its effects when it meets an unknown one.
    assert.throws(
      () => applyEffect(PHOTO, 'unknown'),
      ({ message }) => {
        assert.deepEqual(names.toSorted(), /one of: (.*)\./.exec(message)[1].split(', ').sort());
        return true;
      },
    );
    await page.waitForFunction(() => document.querySelector('#gallery picture-filter').naturalWidth === 48);
    const table = await readFile(join(ROOT, 'demo/film.cube'), 'utf8');
    const boat = await page.evaluate(async () => {
      const { Picture } = await import('/dist/picture-filter.min.js');
      return [...(await new Picture('boat.svg', { width: 48 }).getPixels()).data];
    });
    const inputs = { lut: { table }, overlay: { image: { ...PHOTO, data: Uint8ClampedArray.from(boat) } } };
    for (const name of names) {
      await choose(page, name);
      const result = await resultOf(page);
      // An opaque picture hides its own outline and shadow.
      const isChanged = result.width !== PHOTO.width || result.height !== PHOTO.height || maxError(result, PHOTO) > 0;
      assert.equal(isChanged, !['none', 'outline', 'drop-shadow'].includes(name), name);
      const expected = inputs[name] ? applyEffect(PHOTO, name, inputs[name]) : applyEffect(PHOTO, await effectOf(page));
      assert.ok(maxError(result, expected) <= (name === 'opacity' ? 1 : 0), name);
      assert.equal(maxError(await shownPixels(page, `[value="${name}"] + picture-filter`), result), 0, name);
    }
  });

  it('follows each parameter, from its slider or its field', async (t) => {
    const page = await visitWithPhoto(t, '#effect=blur(2)');
    await page.focus('[type=range][name=radius]');
    await page.keyboard.press('ArrowRight');
    await expectResult(page, { kind: 'box', radius: 2.5 });
    await choose(page, 'sharpen');
    for (const [name, value] of [
      ['radius', '1.2'],
      ['amount', '0.7'],
      ['threshold', '9'],
    ])
      await fill(page, `.number[name=${name}]`, value);
    await expectResult(page, { kind: 'sharpen', sigma: 1.2, amount: 0.7, threshold: 9 });
    assert.equal(await page.$eval('[type=range][name=threshold]', ({ value }) => value), '9');
  });

  it('adds, reorders and removes effects by keyboard alone', async (t) => {
    const page = await visitWithPhoto(t, '#effect=dilate(1)');
    const dilate = makeStep({ kind: 'max', radius: 1 });
    const press = (selector) => tabTo(page, selector).then(() => page.keyboard.press('Enter'));
    await press('#add');
    for (let count = 0; count < 18; count++) await page.keyboard.press('ArrowRight');
    assert.equal(await effectOf(page), 'dilate(1) invert(1)');
    assert.equal(maxError(await resultOf(page), reference(reference(PHOTO, dilate), makeStep(INVERT))), 0);
    await press('[aria-label="Move invert up"]');
    assert.equal(maxError(await resultOf(page), reference(reference(PHOTO, makeStep(INVERT)), dilate)), 0);
    assert.ok(await page.$('#stack li:first-child :focus'), 'the focus moves with the effect');
    await press('[aria-label="Remove dilate"]');
    await expectResult(page, INVERT);
    await press('[aria-label="Remove invert"]');
    assert.equal(maxError(await resultOf(page), PHOTO), 0);
  });

  it('edits a kernel cell by cell, and keeps its weights when it grows', async (t) => {
    const page = await visitWithPhoto(t, '#effect=convolve');
    await page.select('[name=preset]', 'Unchanged');
    await fill(page, '[aria-label="Row 1, column 3"]', '-2');
    await page.select('[name=side]', '5');
    await fill(page, '[aria-label="Row 5, column 1"]', '8/2');
    await fill(page, '[name=divisor]', '4');
    await fill(page, '[name=bias]', '20');
    const weights = Object.assign(Array(25).fill(0), { 8: -2, 12: 1, 20: 4 });
    await expectResult(page, { kind: 'kernel', width: 5, height: 5, weights, divisor: 4, bias: 20, keepsFlat: false });
  });

  it('shows the original left of the divider and the result right of it, or both whole', async (t) => {
    const page = await visit(t, '#effect=invert');
    await pick(page, file('halves.png'));
    const stage = await page.$('#stage');
    const { x, y, width } = await stage.boundingBox();
    async function colours() {
      await shownPixels(page, '#original', 0, 0, 1, 1);
      const screen = await filePixels(page, await stage.screenshot());
      return [0.15, 0.4, 0.6, 0.85].map((share) =>
        pixelAt(screen, Math.round(share * screen.width), Math.round(0.4 * screen.height)),
      );
    }
    const [cyan, yellow] = [
      [55, 255, 255, 255],
      [255, 255, 55, 255],
    ];
    assert.deepEqual(await colours(), [RED, cyan, yellow, yellow]);
    await page.mouse.move(x + 0.35 * width, y + 200);
    await page.mouse.down();
    await page.mouse.move(x + 0.75 * width, y + 200);
    await page.mouse.up();
    assert.deepEqual(await colours(), [RED, RED, BLUE, yellow]);
    await tabTo(page, '#divider');
    await page.keyboard.press('Home');
    assert.deepEqual(await colours(), [cyan, cyan, yellow, yellow]);
    await page.click('#view label:last-child');
    assert.deepEqual(await colours(), [RED, BLUE, cyan, yellow]);
  });

  it('suggests lengths that suit a large picture, and keeps those that were chosen', async (t) => {
    const page = await visit(t);
    await pick(page, file('large.png'));
    // It is 4000 ÷ 1200 times as wide as the sample.
    assert.equal(await effectOf(page), 'gaussian-blur(20)');
    await page.click('#add');
    await choose(page, 'motion-blur');
    assert.equal(await effectOf(page), 'gaussian-blur(20) motion-blur(53, 20)');
    await fill(page, 'li:last-child .number[name=radius]', '3');
    await page.click('#sample');
    await settled(page);
    assert.equal(await effectOf(page), 'gaussian-blur(6) motion-blur(3, 20)');
  });

  it('zooms to a screen pixel for each pixel, and moves the picture up to its edge', async (t) => {
    const page = await visit(t, '#effect=invert', { viewport: { ...DESKTOP, deviceScaleFactor: 2 } });
    await pick(page, file('large.png'));
    const [stage, original, result] = await Promise.all(['#stage', '#original', '#result'].map((id) => page.$(id)));
    const fitted = await result.boundingBox();
    await page.click('#zoom');
    const { x, y, width, height } = await result.boundingBox();
    assert.deepEqual([width, height], [2000, 1500]);

    const pane = await stage.boundingBox();
    await page.mouse.move(pane.x + 500, pane.y + 100);
    await page.mouse.down();
    await page.mouse.move(pane.x + 450, pane.y + 130);
    await page.mouse.up();
    assert.deepEqual(await result.boundingBox(), { x: x - 50, y: y + 30, width, height });
    assert.deepEqual(await original.boundingBox(), await result.boundingBox());
    assert.equal(await page.$eval('#divider', ({ value }) => value), '35');

    await page.focus('#zoom');
    for (let presses = 0; presses < 12; presses++) await page.keyboard.press('ArrowLeft');
    assert.ok(Math.abs((await result.boundingBox()).x - pane.x) < 1);
    await page.keyboard.press('Enter');
    assert.deepEqual(await result.boundingBox(), fitted);
  });

  it('copies HTML that gives the same pixels in an empty page', async (t) => {
    const page = await visit(
      t,
      '#effect=convolve(1+2+0;+0+3+0;+0+0+-1)+motion-blur(3,40)+color-matrix&bias=9&edge=wrap&region=4+4+80%25+20',
    );
    const name = "Zoë's #1 & 100%.png";
    await save(name, await png(PHOTO));
    await pick(page, file(name));
    const expected = await resultOf(page);
    const html = await visitor.copied(page, '#copy-html');
    const copy = await openExample(t, browser, html, {
      files: { [encodeURIComponent(name)]: await readFile(file(name)) },
    });
    assert.ok(maxError(expected, PHOTO) > 0);
    assert.equal(maxError(await shownPixels(copy), expected), 0);
  });

  it('shows progress on a large file, and downloads the result at full size from a phone', async (t) => {
    const page = await visit(t, '#effect=blur(2)', { viewport: PHONE });
    await page.$eval('#progress', (bar) =>
      new MutationObserver(() => (window.wasShown ||= !bar.hidden)).observe(bar, { attributes: true }),
    );
    await pick(page, file('large.png'));
    assert.deepEqual(await page.$eval('#progress', (bar) => [window.wasShown, bar.hidden]), [true, true]);

    await visitor.download(page, folder, () => page.tap('#download'));
    const bytes = await readFile(file('large-filtered.png'));
    assert.deepEqual([bytes.readUInt32BE(16), bytes.readUInt32BE(20)], [4000, 3000]);
    const seam = [1990, 2990, 20, 10];
    const source = await filePixels(page, await readFile(file('large.png')), ...seam);
    expectAccurate(await filePixels(page, bytes, ...seam), source, makeStep({ kind: 'box', radius: 2 }));
  });

  it('keeps the settings in the address, which brings them back', async (t) => {
    const page = await visit(t);
    await choose(page, 'blur');
    await page.click('summary');
    for (const [name, word] of Object.entries({ edge: 'mirror', light: 'linear', channels: 'rb' }))
      await page.select(`[name=${name}]`, word);
    const link = await visitor.copied(page, '#copy-link');
    await page.waitForFunction((link) => location.href === link, {}, link);
    const again = await visitWithPhoto(t, new URL(link).hash);
    await expectResult(again, { kind: 'box', radius: 6, edge: 'mirror', light: 'linear', channels: 5 });
    assert.equal(await again.$eval('[name=edge]', ({ value }) => value), 'mirror');
  });

  it('says what is wrong with a link, as text, and still works', async (t) => {
    const page = await visitWithPhoto(t);
    for (const [fragment, reason] of [
      ['effect=blurr', 'no effect named “blurr”'],
      ['effect=blur(2', 'not a list of effects'],
      ['effect=blur(2,5)', 'cannot take “2,5”'],
      ['effect=blur(2em)', 'radius cannot be “2em”'],
      ['effect=convolve(1+2;3)', 'equal rows'],
      [`effect=${'sobel+'.repeat(33)}`, 'more than 32 effects'],
      ['src=elsewhere.png', 'no setting named “src”'],
      ['%E0%A4%', 'no setting named'],
      [`edge=${encodeURIComponent(MARKUP)}`, MARKUP],
    ]) {
      await visitor.follow(page, fragment);
      assert.ok((await textOf(page, '#notice')).includes(reason), fragment);
    }
    assert.equal(await page.$('main img'), null);
    await expectResult(page, { kind: 'gaussian', sigma: 6 });
  });

  it('keeps markup in a setting as text, in the error and in the HTML', async (t) => {
    const page = await visit(t, `#region=${encodeURIComponent('"><img/src=x>')}`);
    assert.match(await textOf(page, '#error'), /region cannot be ""><img\/src=x>"/);
    assert.match(await textOf(page, '#html'), /region="&quot;&gt;&lt;img\/src=x&gt;"/);
    assert.equal(await page.$('main img'), null);
  });

  it('explains a bad file and a bad value, and recovers from each', async (t) => {
    const page = await visit(t);
    await visitor.pickFaulty(page, file('notes.png'));
    assert.match(await textOf(page, '#error'), /^This picture cannot be shown\.\n.*HTML/);
    await pick(page, file('photo.png'));
    await fill(page, '.number', '-3');
    await settled(page);
    assert.match(await textOf(page, '#error'), /^A setting needs a change\.\nradius .*"-3"/);
    assert.equal(await textOf(page, '#events li'), 'picture-error invalid-effect');
    assert.ok(await page.$('#download:disabled'));
    await fill(page, '.number', '3');
    await expectResult(page, { kind: 'gaussian', sigma: 3 });
    assert.equal(await textOf(page, '#error'), '');
  });

  for (const scheme of ['light', 'dark']) {
    for (const viewport of [DESKTOP, PHONE]) {
      it(`passes axe and fits the screen, in ${scheme} at ${viewport.width} pixels`, async (t) => {
        const page = await visit(t, '#effect=convolve+color-matrix+sharpen&edge=mirror', { scheme, viewport });
        await visitor.thumbnailsDone(page);
        assert.deepEqual(await visitor.axeViolations(page), []);
        await visitor.pickFaulty(page, file('notes.png'));
        assert.deepEqual(await visitor.axeViolations(page), []);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
      });
    }
  }
});
