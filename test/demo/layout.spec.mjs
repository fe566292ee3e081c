// The playground on small screens.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import * as visitor from './playground-driver.mjs';
import { playgroundSuite } from './playground-suite.mjs';
import { boxOf } from './pointer-driver.mjs';

const LAPTOP = { width: 1366, height: 650 };
const SMALL_PHONE = { ...visitor.PHONE, width: 360, height: 740 };

/** Runs in the page. It gives the names of the buttons whose text does not fit them. */
function overflowing(buttons) {
  const overflows = (button) => {
    const text = new Range();
    text.selectNodeContents(button);
    return text.getBoundingClientRect().right > button.getBoundingClientRect().right + 0.5;
  };
  return buttons.filter(overflows).map(({ textContent }) => textContent.trim());
}

describe("the playground's layout", () => {
  const suite = playgroundSuite({ 'short.cube': 'LUT_3D_SIZE 2\n0 0 0\n' });

  for (const viewport of [LAPTOP, SMALL_PHONE]) {
    it(`keeps the picture and a message in view at ${viewport.width}×${viewport.height}`, async (t) => {
      const page = await suite.visit(t, 'effect=sharpen+curves+lut', undefined, { viewport });
      await visitor.pickWith(page, '#stack .asset button', suite.file('short.cube'));
      await page.waitForSelector('#error:not(:empty)');
      assert.ok(await page.evaluate(() => scrollY > 0));
      for (const scroll of [0, 10_000]) {
        await page.evaluate((distance) => scrollBy(0, distance), scroll);
        for (const selector of ['#original', '#error', '#undo']) {
          const { y, height } = await boxOf(page, selector);
          assert.ok(y >= 0 && height > 0 && y + height <= viewport.height, `${selector} is at ${y}`);
        }
      }
      assert.ok(await page.$eval('#original', (element) => element.checkVisibility({ visibilityProperty: true })));
    });
  }

  it('keeps long names off the arrows at 360 pixels', async (t) => {
    const fragment = 'effect=adaptive-threshold+progressive-blur+background-blur';
    const page = await suite.visit(t, fragment, undefined, { viewport: SMALL_PHONE });
    assert.deepEqual(await page.$$eval('button', overflowing), []);
    for (const arrow of await page.$$('#stack .tool')) assert.equal((await arrow.boundingBox()).width, 44);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), SMALL_PHONE.width);
  });

  it('scrolls each starting point into view as Tab reaches it, at 360 pixels', async (t) => {
    const page = await suite.visit(t, '', undefined, { viewport: SMALL_PHONE });
    await page.focus('#corners');
    for (const name of await page.$$eval('.starts button', (buttons) => buttons.map((button) => button.name))) {
      await page.keyboard.press('Tab');
      const { x, width } = await boxOf(page, `.starts [name="${name}"]:focus`);
      assert.ok(x >= 0 && x + width <= SMALL_PHONE.width, name);
    }
  });

  for (const [scheme, viewport] of Object.entries({ light: LAPTOP, dark: SMALL_PHONE })) {
    it(`passes axe with each kind of handle, in ${scheme} at ${viewport.width} pixels`, async (t) => {
      const page = await suite.visit(t, 'effect=invert(1,+region:+30%25+30%25+40%25+40%25)&caption=Dusk', undefined, {
        scheme,
        viewport,
      });
      assert.deepEqual(await visitor.axeViolations(page), []);
      for (const tool of ['#crop', '#straighten', '#corners']) {
        await page.click(tool);
        await page.waitForSelector('.own #grips');
        assert.deepEqual(await visitor.axeViolations(page), [], tool);
      }
    });
  }
});
