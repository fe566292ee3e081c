import { expect } from '@open-wc/testing';
import { configure } from '../../src/index.ts';
import { create, mount, servePixels, shownPixels } from '../support/element.js';
import { gif, jpeg, png, svg } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { flat, noise, pixelAt } from '../support/pixels.js';
import { drawnPixels } from '../support/screen.js';
import { serve } from '../support/serve.js';
import { record, rejection, until } from '../support/waiting.js';

const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const headers = { 'Cache-Control': 'max-age=600', Vary: 'Accept' };
const colourOf = (element) => pixelAt(shownPixels(element), 0, 0);
const downloads = async (file) => (await file.requests()).filter(({ method }) => method === 'GET').length;

/** A file whose colour tells which format the server has chosen. Browsers go by its bytes, which are a PNG's. */
async function negotiate(options) {
  const serveAs = (type, colour, more) => servePixels(flat(40, 20, colour), { type, headers, ...options, ...more });
  const accepted = {
    'image/jxl': (await serveAs('image/webp', BLUE)).url,
    'image/avif': (await serveAs('image/webp', GREEN)).url,
  };
  return serveAs('image/png', RED, { accepted });
}

async function loadImage(src, properties) {
  const image = Object.assign(new Image(), properties, { src });
  await image.decode();
  return image;
}

const tag = (attributes, inner = '') => `<picture-filter ${attributes}>${inner}</picture-filter>`;
const candidates = (url) => `srcset="${url}?small 10w, ${url} 40w" sizes="40px"`;
const PAGES = {
  src: (url) => tag(`src="${url}"`),
  srcset: (url) => tag(`${candidates(url)} src="${url}?plain"`),
  'a child': (url, cors) => tag('', `<img ${cors} src="${url}">`),
  'a lazy child': (url, cors) => tag('', `<img ${cors} loading="lazy" src="${url}">`),
  'a child as next/image renders it': (url, cors) =>
    tag('', `<img ${cors} loading="lazy" decoding="async" width="40" height="20" ${candidates(url)} src="${url}?big">`),
  'a child with candidates': (url, cors) => tag('', `<img src="${url}?big" ${candidates(url)} ${cors}>`),
  'a child <picture>': (url, cors) =>
    tag('', `<picture><source srcset="${url}"><img ${cors} src="${url}?plain"></picture>`),
  'a preloaded src': (url, cors) => `<link rel="preload" as="image" ${cors} href="${url}">${tag(`src="${url}"`)}`,
  'a preloaded srcset': (url, cors) =>
    `<link rel="preload" as="image" ${cors} imagesrcset="${url} 1x">${tag(`srcset="${url} 1x"`)}`,
};

describe('a cacheable reply with Vary: Accept', () => {
  let expected;
  /** WebKit under automation has no HTTP cache. */
  let hasCache;
  /** Firefox caches apart what is asked of another origin with and without cookies. */
  let sharesAcrossModes;

  before(async () => {
    const file = await negotiate({ origin: 'other', cors: true });
    await loadImage(file.url);
    const [{ headers: asked }] = await file.requests();
    const counts = [];
    for (let turn = 0; turn < 2; turn++) {
      await (await fetch(file.url, { headers: { Accept: asked.accept } })).blob();
      counts.push(await downloads(file));
    }
    [sharesAcrossModes, hasCache] = [counts[0] === 1, counts[1] === counts[0]];
    expected = pixelAt(drawnPixels(await loadImage((await negotiate()).url)), 0, 0);
    expect(expected).not.to.eql(RED);
  });

  async function visit(body) {
    const { view, frame } = await openFrame({ body });
    for (const element of view.document.querySelectorAll('picture-filter')) {
      await element.decode();
      expect(colourOf(element)).to.eql(expected);
    }
    frame.remove();
  }

  /** A page with the markup for each origin and mode. `count` resolves to the downloads of each case's file. */
  async function pageOfCases(markup) {
    const takesCors = markup.length > 1;
    const cases = [];
    for (const origin of ['same', 'other']) {
      for (const cors of takesCors ? ['', 'crossorigin'] : ['']) {
        const needsOtherMode = origin === 'other' && takesCors && !cors;
        cases.push({ origin, cors, needsOtherMode, file: await negotiate({ origin, cors: true }) });
      }
    }
    const page = cases.map(({ file, cors }) => markup(file.url, cors)).join('');
    return { cases, page, count: () => Promise.all(cases.map(({ file }) => downloads(file))) };
  }

  for (const [name, markup] of Object.entries(PAGES)) {
    it(`comes once, in the format of <img>, for ${name}`, async () => {
      const { cases, page, count } = await pageOfCases(markup);
      await visit(page);
      const counts = await count();
      cases.forEach(({ origin, cors, needsOtherMode }, index) => {
        expect(counts[index], `${origin} ${cors}`).to.be.within(1, needsOtherMode && !sharesAcrossModes ? 2 : 1);
      });
    });

    it(`does not come again on the next visit, for ${name}`, async function () {
      if (!hasCache) {
        expect(navigator.vendor, 'Only WebKit may lack an HTTP cache').to.equal('Apple Computer, Inc.');
        this.skip();
      }
      const { page, count } = await pageOfCases(markup);
      await visit(page);
      const counts = await count();
      await visit(page);
      expect(await count()).to.eql(counts);
    });
  }

  it('is asked for with the very Accept of <img>', async () => {
    const [own, images] = [await negotiate(), await negotiate()];
    await Promise.all([create({ src: own.url }).decode(), loadImage(images.url)]);
    const [[fetched], [loaded]] = [await own.requests(), await images.requests()];
    expect(fetched.headers.accept).to.equal(loaded.headers.accept);
  });

  it('comes once for a child that is still on its way', async () => {
    const file = await negotiate({ delay: 300 });
    await create({}, `<img src="${file.url}">`).decode();
    expect(await downloads(file)).to.equal(1);
  });

  describe('where the guess of Accept is wrong', () => {
    const { fetch } = window;
    beforeEach(() => {
      window.fetch = (url, init) => fetch(url, { ...init, headers: { ...init.headers, Accept: 'image/*' } });
    });
    afterEach(() => {
      window.fetch = fetch;
      configure({ maxBytes: null, maxPixels: null });
    });

    for (const name of ['srcset', 'a child as next/image renders it', 'a child <picture>', 'a preloaded src']) {
      it(`still comes once, in the format of <img>, for ${name}`, async () => {
        const file = await negotiate();
        const parent = mount(document.createElement('div'));
        parent.innerHTML = PAGES[name](file.url, '');
        const events = record(parent, { progress: true });
        await parent.lastChild.decode();
        expect([colourOf(parent.lastChild), await downloads(file)]).to.eql([expected, 1]);
        // WebKit gives no size for the download of a lazy image.
        if (name.includes('next/image')) return;
        expect(events[0].detail.loaded).to.be.above(0).and.equal(events[0].detail.total);
      });
    }

    it('still keeps to the limits', async () => {
      for (const limit of ['maxBytes', 'maxPixels']) {
        configure({ maxBytes: null, [limit]: 50 });
        const error = await rejection(create({ srcset: (await negotiate()).url }).decode());
        expect(error.message).to.include(limit);
      }
    });
  });
});

describe('a file that the browser has loaded for an image', () => {
  for (const cacheControl of ['max-age=600', 'no-store']) {
    for (const type of ['image/gif', 'image/webp']) {
      it(`moves, as ${type} under ${cacheControl}`, async function () {
        if (type !== 'image/gif' && typeof ImageDecoder === 'undefined') this.skip();
        const { url } = await serve(gif(4, 4, [RED, GREEN], [40, 40], 0), {
          type,
          headers: { ...headers, 'Cache-Control': cacheControl },
        });
        const element = create({ srcset: url });
        await element.decode();
        const seen = new Set();
        await until(() => seen.add(colourOf(element).join()).size === 2);
      });
    }
  }

  describe('without ImageDecoder', () => {
    async function show(markup) {
      const { view } = await openFrame({ prelude: () => () => delete globalThis.ImageDecoder });
      delete view.ImageDecoder;
      view.document.body.innerHTML = markup;
      const element = view.document.querySelector('picture-filter');
      await element.decode();
      return element;
    }

    for (const page of ['srcset', 'a child', 'a preloaded src']) {
      for (const isNamed of [true, false]) {
        const how = `for ${page}, ${isNamed ? 'with' : 'without'} an extension`;

        it(`moves if it is a GIF, ${how}`, async () => {
          const { url } = await serve(gif(4, 4, [RED, GREEN], [40, 40], 0), { name: isNamed ? 'a.GIF' : 'a' });
          const element = await show(PAGES[page](url, ''));
          const seen = new Set();
          await until(() => seen.add(colourOf(element).join()).size === 2);
        });

        it(`comes once if it is a JPEG or a PNG, ${how}`, async () => {
          for (const [extension, make] of Object.entries({ jpg: jpeg, png })) {
            const file = await serve(await make(flat(40, 20, RED)), {
              name: isNamed ? `a.${extension}` : 'a',
              headers,
            });
            await show(PAGES[page](file.url, ''));
            expect(await downloads(file), extension).to.equal(1);
            if (isNamed) expect(await file.requests(), extension).to.have.length(1);
          }
        });
      }
    }
  });

  it('is read from its bytes if it is an SVG', async () => {
    const file = await serve(svg('viewBox="0 0 1 3"', '<path d="M0 0H1V3H0z"/>'), { name: 'tall.svg' });
    const [child, plain] = [create({}, `<img src="${file.url}?child">`), create({ src: file.url })];
    await Promise.all([child.decode(), plain.decode()]);
    expect([child.naturalWidth, child.naturalHeight]).to.eql([plain.naturalWidth, plain.naturalHeight]);
  });

  it('is loaded anew by reload(), also where it is preloaded', async () => {
    const file = await servePixels(noise(3, 3), { headers });
    mount(Object.assign(document.createElement('link'), { rel: 'preload', as: 'image', href: file.url }));
    const element = create({ src: file.url });
    await element.decode();
    await file.replace('', { status: 404 });
    element.reload();
    expect(await rejection(element.decode())).to.include({ status: 404 });
  });
});
