// What the playground's fields take, and what its sliders offer.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { applyEffect } from '../../dist/engine.js';
import { maxError } from '../support/accuracy.js';
import { flat } from '../support/pixels.js';
import * as visitor from './playground-driver.mjs';
import { playgroundSuite } from './playground-suite.mjs';

const { effectOf, fill, follow, resultOf, textOf } = visitor;
const GREY = [200, 200, 200, 255];

/** Runs in the page. It picks each effect, and gives its text with each slider at both ends, in each unit. */
async function textsAtEnds() {
  const texts = [];
  const rendered = () => new Promise((resolve) => setTimeout(resolve));
  for (const radio of document.querySelectorAll('#gallery input')) {
    radio.click();
    await rendered();
    for (const unit of [undefined, ...document.querySelectorAll('#stack [name=unit]')]) {
      unit?.click();
      await rendered();
      for (const slider of document.querySelectorAll('#stack [type=range]')) {
        for (const end of [slider.min, slider.max]) {
          Object.assign(slider, { value: end }).dispatchEvent(new Event('input'));
          await rendered();
          texts.push(document.querySelector('#result').effect);
        }
      }
    }
  }
  return texts;
}

describe("the playground's values", () => {
  const suite = playgroundSuite({
    'grey.png': flat(300, 20, GREY),
    'wide.png': flat(8000, 2, GREY),
    'wider.png': flat(24000, 2, GREY),
  });

  it('take a decimal comma, and get a message for what is no number', async (t) => {
    const page = await suite.visit(t, 'effect=brightness(1)', 'grey.png');
    const amount = '.number[name=amount]';
    await fill(page, amount, '0,5');
    assert.equal(maxError(await resultOf(page), flat(300, 20, [100, 100, 100, 255])), 0);
    for (const [text, advice] of [
      ['1,500', 'Write 1500 or 1.500.'],
      ['2x', 'Type a number, such as 0.5.'],
    ]) {
      await page.keyboard.press('Tab');
      await fill(page, amount, text);
      assert.deepEqual([await effectOf(page), await textOf(page, '.advice')], ['brightness(0.5)', advice]);
    }
    await page.keyboard.press('ArrowUp');
    assert.deepEqual([await effectOf(page), await page.$('.advice')], ['brightness(0.55)', null]);
    await fill(page, '[name=maxSide]', '1,600');
    assert.match(await textOf(page, '.advice'), /whole number/);
    assert.doesNotMatch(await textOf(page, '#html'), /maxSide/);
  });

  it('give a link that opens, whatever is typed into a cell', async (t) => {
    const kernel = 'convolve(0 0 0; 0 1 0; 0 0 0) sepia(1)';
    const page = await suite.visit(t, `effect=${kernel}`);
    for (const text of ['1 2', '1)', '(', '1;', 'a: 1']) {
      await fill(page, '[aria-label="Row 1, column 1"]', text);
      assert.match(await textOf(page, '.advice'), /A cell takes one number/, text);
      await follow(page, new URL(await visitor.copied(page, '#copy-link')).hash);
      assert.deepEqual([await effectOf(page), await textOf(page, '#notice')], [kernel, ''], text);
    }
    await fill(page, '[aria-label="Row 1, column 1"]', '0,5/2');
    assert.equal(await effectOf(page), 'convolve(0.5/2 0 0; 0 1 0; 0 0 0) sepia(1)');
  });

  it('switch a length between pixels and % of the longer side', async (t) => {
    const page = await suite.visit(t, 'effect=blur(6)', 'grey.png');
    await page.click('[name=unit]');
    assert.equal(await effectOf(page), 'blur(2%)');
    await fill(page, '.number[name=radius]', '3');
    await page.click('[name=unit]');
    assert.equal(await effectOf(page), 'blur(9)');
  });

  for (const picture of ['wide.png', 'wider.png']) {
    it(`stay within the element's limits at both ends of every slider, on ${picture}`, async (t) => {
      const page = await suite.visit(t, 'effect=median(1)', picture);
      assert.equal(await page.$eval('[type=range][name=radius]', ({ max }) => max), '100');
      await visitor.holdWorkers(page);
      await fill(page, '.number[name=radius]', '100');
      await page.keyboard.press('ArrowUp');
      assert.equal(await effectOf(page), 'median(100)');
      const texts = await page.evaluate(textsAtEnds);
      assert.ok(texts.includes('median(100)'));
      const pixel = flat(1, 1, GREY);
      const table = 'LUT_1D_SIZE 2\n0 0 0\n1 1 1';
      for (const text of texts) {
        const inputs = text.startsWith('overlay') ? { image: pixel } : { table };
        const withoutFile = text.replace(/url\(.*?\), /, '');
        assert.doesNotThrow(() => applyEffect(pixel, withoutFile, inputs), text);
      }
    });
  }
});
