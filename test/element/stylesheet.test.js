import { expect } from '@open-wc/testing';
import { png } from '../support/files.js';
import { noise } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { until } from '../support/waiting.js';
import { boxesIn, openPage, stylesheet, tailwind } from './layout-page.js';

describe('picture-filter.css', () => {
  let page;
  let src;
  before(async () => (src = (await serve(await png(noise(60, 40)))).url));
  afterEach(() => page.frame.remove());

  const sizes = (selector) => boxesIn(page.view.document.body, page.all(selector)).map((box) => box.slice(2));

  const ORDERS = {
    'before Tailwind': (html) => [stylesheet(), tailwind(html)],
    'after Tailwind': (html) => [tailwind(html), stylesheet()],
    'imported by Tailwind': async (html) => [tailwind(html, await stylesheet())],
  };
  for (const [order, sheets] of Object.entries(ORDERS)) {
    it(`loses to every utility, and keeps hidden working, ${order}`, async () => {
      const html = [
        '',
        'class="h-5 w-10"',
        'class="hidden"',
        'hidden',
        'class="w-200 max-w-none h-2"',
        'class="max-w-15"',
      ]
        .map((more) => `<picture-filter ${more}><img src="${src}" width="600" height="400"></picture-filter>`)
        .join('');
      page = await openPage(await sheets(html), `<div style="width: 300px">${html}</div>`);
      const expected = [
        [300, 200],
        [40, 20],
        [0, 0],
        [0, 0],
        [800, 8],
        [60, 40],
      ];
      expect(sizes('picture-filter'), 'before the upgrade').to.eql(expected);
      await page.upgrade();
      await page.settle();
      expect(sizes('picture-filter')).to.eql(expected);
    });
  }

  it('loses to a layer that the page declared earlier, and serves another tag name once that is written in', async () => {
    const renamed = (await stylesheet()).replaceAll(/(?<![-.])picture-filter/g, 'x-y');
    const html = ['', 'class="low"']
      .map((more) => `<x-y src="${src}" width="600" height="400" ${more}></x-y>`)
      .join('');
    page = await openPage(
      ['@layer mine { .low { height: 9px; max-width: 50px } }', renamed],
      `<div style="width: 300px">${html}</div>`,
    );
    (await page.upgrade()).PictureFilter.define('x-y');
    expect(sizes('x-y')).to.eql([
      [300, 200],
      [50, 9],
    ]);
  });

  it('keeps the text below in place with slotted content, from before the upgrade to the picture or the error', async () => {
    const files = [await serve(await png(noise(60, 40)), { hold: true }), await serve('', { hold: true, status: 404 })];
    const slots = ['placeholder', 'error']
      .map((name) => `<p slot="${name}" style="display: flex; height: 500px">Text</p>`)
      .join('');
    const size = 'width="120" height="80"';
    const html = files.flatMap(({ url }) => [
      `<picture-filter><img src="${url}" ${size} alt="">${slots}</picture-filter>`,
      `<picture-filter>${slots}<picture><source srcset="${url}"><img src="${url}" ${size} alt=""></picture></picture-filter>`,
      `<picture-filter src="${url}" ${size}><img src="${url}" ${size} alt="">${slots}</picture-filter>`,
      CSS.supports('width: attr(width px)') ? `<picture-filter src="${url}" ${size}>${slots}</picture-filter>` : '',
    ]);
    page = await openPage([stylesheet()], `<main>${html.join('')}</main>`);
    const elements = page.all('picture-filter');
    const expectNoShift = (stage) => {
      expect(sizes('picture-filter'), stage).to.eql(elements.map(() => [120, 80]));
      expect(sizes('main')[0][1], stage).to.equal(80 * elements.length);
    };
    expectNoShift('before the upgrade');
    await page.upgrade();
    expectNoShift('while loading');
    await Promise.all(files.map((file) => file.release()));
    await until(() => elements.every((element) => element.complete));
    expectNoShift('at the end');
  });

  it("keeps a preview in place at the upgrade, whatever the child's own style says", async () => {
    const styles = [
      '',
      'width: 20px; height: 9px; margin: 9px',
      'position: absolute; inset: 0; width: 100%; height: 100%',
    ];
    const html = ['', 'style="width: 200px; height: 50px; object-fit: cover"'].flatMap((own) =>
      styles.map(
        (style) =>
          `<picture-filter preview effect="nonsense" ${own}><img src="${src}" width="120" height="80" style="${style}"></picture-filter>`,
      ),
    );
    page = await openPage([stylesheet()], html.join(''));
    page.view.console.warn = () => {};
    const boxes = () => boxesIn(page.view.document.body, page.all('picture-filter, img'));
    await until(() => page.all('img').every(({ complete }) => complete));
    const before = boxes();
    await page.upgrade();
    await until(() => page.all('picture-filter').every(({ status }) => status === 'error'));
    expect(boxes()).to.eql(before);
    expect(sizes('img').join(' ')).to.equal('120,80 120,80 120,80 200,50 200,50 200,50');
  });

  it('is not needed for a child to keep its space at the upgrade, even one without attributes', async () => {
    const html = ['', 'width="90"', 'width="90" height="60"'].map(
      (size) => `<div><picture-filter><img src="${src}" ${size}></picture-filter></div>`,
    );
    page = await openPage([], html.join(''));
    await page.settle();
    const before = sizes('div');
    expect(before.map(([, height]) => height > 40)).to.eql([true, true, true]);
    await page.upgrade();
    expect(sizes('div'), 'while loading').to.eql(before);
    await page.settle();
    expect(sizes('div')).to.eql(before);
  });
});
