// Undo and redo, and the other ways in which the playground loses no work.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { maxError } from '../support/accuracy.js';
import { paint } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { playgroundSuite } from './playground-suite.mjs';
import { dragThrough, onScreen } from './pointer-driver.mjs';

const { choose, effectOf, fill, press, resultOf, textOf, untilText } = visitor;
const RAMP = paint(256, 4, (x) => [x, x, x, 255]);
/** The ramp under look.cube. */
const LOOK = paint(256, 4, (x) => [255 - x, 0, x, 255]);

const undo = (page) => press(page, 'Control', 'z');
const canUndo = (page) => page.$eval('#undo', ({ ariaDisabled }) => ariaDisabled === 'false');

describe('work in the playground', () => {
  const suite = playgroundSuite({
    'ramp.png': RAMP,
    'other.png': LOOK,
    'look.cube': 'LUT_1D_SIZE 2\n1 0 0\n0 0 1\n',
    'notes.txt': 'No picture',
  });

  it('comes back by undo and redo, as buttons and as keys', async (t) => {
    const page = await suite.visit(t, 'effect=curves(0+0;+255+255)', 'ramp.png');
    assert.equal(await canUndo(page), false);
    await page.focus('.curve .grip');
    await press(page, 'Shift', 'ArrowUp');
    const tuned = 'curves(0 10; 255 255)';
    await choose(page, 'sepia');
    await choose(page, 'curves');
    await page.click('#undo');
    assert.equal(await effectOf(page), 'sepia(1)');
    await undo(page);
    assert.equal(await effectOf(page), tuned);
    const lifted = paint(256, 4, (x) => [...Array(3).fill(10 + (245 * x) / 255), 255]);
    assert.ok(maxError(await resultOf(page), lifted) <= 1);
    assert.ok((await textOf(page, '#html')).includes(tuned));
    await page.waitForFunction(() => location.hash === '#effect=curves(0+10;+255+255)');

    for (const redo of [
      () => page.click('#redo'),
      () => press(page, 'Control', 'Shift', 'Z'),
      () => press(page, 'Control', 'y'),
    ]) {
      await redo();
      assert.equal(await effectOf(page), 'sepia(1)');
      await press(page, 'Meta', 'z');
      assert.equal(await effectOf(page), tuned);
    }

    await page.focus('#gallery :checked');
    await page.keyboard.press('ArrowRight');
    assert.match(await effectOf(page), /^gradient-map/);
    await undo(page);
    assert.equal(await effectOf(page), tuned);
    await page.click('#redo');
    await page.click('#redo');
    assert.match(await effectOf(page), /^gradient-map/, 'a new change ends what could be redone');
  });

  it('is undone one gesture at a time, whatever has changed', async (t) => {
    const page = await suite.visit(t, 'effect=blur(2)+curves(0+0;+255+255)+invert(1)', 'ramp.png');
    const hold = async (selector, key) => {
      await page.focus(selector);
      for (let repeats = 0; repeats < 4; repeats++) await page.keyboard.down(key);
      await page.keyboard.up(key);
    };
    const dragOver = async (selector, box, ...points) =>
      dragThrough(page, selector, ...(await Promise.all(points.map((point) => onScreen(page, box, point)))));
    const slider = '[type=range][name=radius]';
    const gestures = {
      'a drag of a slider': () => dragOver(slider, slider, [0.6, 0.5], [0.3, 0.5]),
      'a second drag': () => dragOver(slider, slider, [0.4, 0.5], [0.2, 0.5]),
      'a held key': () => hold(slider, 'ArrowRight'),
      typing: () => fill(page, '.number[name=radius]', '3.25'),
      'a drag of a point': () => dragOver('.curve .grip', '.curve', [0.1, 0.5], [0.2, 0.6]),
      'a menu': () => page.select('[name=where]', 'region'),
      'the same menu again': () => page.select('[name=where]', 'radial'),
      'a mask': () => page.click('#mask-shape label:has([value=linear])'),
      'a limit': () => fill(page, '[name=maxSide]', '120'),
      'a dropped table': () =>
        visitor.dropFiles(page, suite.file('look.cube')).then(() => untilText(page, '#html', 'look')),
      'a starting point': () => page.click('.starts [name=Vintage]'),
      'a link': () => visitor.follow(page, 'effect=sobel'),
    };
    const snippets = [];
    for (const [name, gesture] of Object.entries(gestures)) {
      snippets.push(await textOf(page, '#html'));
      await gesture();
      assert.notEqual(await textOf(page, '#html'), snippets.at(-1), name);
    }
    for (const name of Object.keys(gestures).reverse()) {
      await undo(page);
      assert.equal(await textOf(page, '#html'), snippets.pop(), name);
    }
    assert.equal(await canUndo(page), false);
  });

  it('gets back a picture that another one or the sample has replaced', async (t) => {
    const page = await suite.visit(t, 'effect=sobel');
    await choose(page, 'none');
    await visitor.pick(page, suite.file('ramp.png'));
    await visitor.pick(page, suite.file('other.png'));
    await page.click('#sample');
    for (const [button, pixels] of [
      ['#undo', LOOK],
      ['#undo', RAMP],
      ['#redo', LOOK],
      ['#undo', RAMP],
    ]) {
      await page.click(button);
      assert.equal(maxError(await resultOf(page), pixels), 0);
    }
    await undo(page);
    assert.equal(await effectOf(page), 'sobel');
    assert.match(await textOf(page, '#html'), /src="ramp.png"/, 'undoing a setting leaves the picture');
  });

  it('loses one step to a double click on its ×', async (t) => {
    const page = await suite.visit(t, 'effect=emboss+sobel+invert(1)');
    await page.click('[aria-label="Remove emboss"]', { count: 2 });
    assert.equal(await effectOf(page), 'sobel invert(1)');
    await undo(page);
    assert.equal(await effectOf(page), 'emboss sobel invert(1)');
  });

  it('gains a dropped table, and keeps the effect that was picked', async (t) => {
    const page = await suite.visit(t);
    await page.click('#add');
    await choose(page, 'curves');
    const before = await effectOf(page);
    await visitor.dropFiles(page, suite.file('look.cube'));
    await untilText(page, '#html', `${before} lut(url(look.cube), 1)`);
    assert.match(before, /^gaussian-blur\(6\) curves\(/);
  });

  it("names a link's missing table until that is opened", async (t) => {
    const page = await suite.visit(t, 'effect=lut(url(own%3Alook.cube),+1)', 'ramp.png');
    await fill(page, '.number[name=amount]', '0.5');
    await fill(page, '.number[name=amount]', '1');
    assert.match(await textOf(page, '#notice'), /until you open “look\.cube”/);
    assert.match(await textOf(page, '#stack .asset code'), /^look\.cube/);
    assert.match(await visitor.copied(page, '#copy-link'), /own%3Alook\.cube/);
    await visitor.dropFiles(page, suite.file('look.cube'));
    await page.waitForSelector('#notice:empty');
    assert.equal(maxError(await resultOf(page), LOOK), 0);
  });

  it('keeps its photograph when a text file is dropped', async (t) => {
    const page = await suite.visit(t, 'effect=none', 'ramp.png');
    await visitor.dropFiles(page, suite.file('notes.txt'));
    await untilText(page, '#error', 'This picture cannot be shown.\nnotes.txt');
    assert.equal(maxError(await resultOf(page), RAMP), 0);
    assert.match(await textOf(page, '#html'), /src="ramp.png"/);
    assert.ok(await page.$('#download:enabled'));
  });

  it('outlasts a visit to the manual, but yields to a link', async (t) => {
    const page = await suite.visit(t);
    await page.click('.starts [name=Upload]');
    await fill(page, '.number[name=angle]', '2.5');
    const snippet = await textOf(page, '#html');
    await Promise.all([page.waitForNavigation(), page.click('nav a[href*=manual]')]);
    await Promise.all([page.waitForNavigation(), page.click('a[href$="demo/index.html"], a[href$="demo/"]')]);
    await page.waitForSelector('#html');
    assert.equal(await textOf(page, '#html'), snippet);
    await page.goto(`${suite.server.origin}/demo/#effect=sobel`);
    await page.waitForSelector('#result');
    assert.equal(await effectOf(page), 'sobel');
  });
});
