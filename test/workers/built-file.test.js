import { expect } from '@open-wc/testing';
import { expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { svg } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { makeStep, noise, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { serve } from '../support/serve.js';
import { rejection } from '../support/waiting.js';

const source = noise(45, 31);
const blurred = reference(source, makeStep({ kind: 'box', radius: 2 }));
const WORKER_FILE = '/dist/picture-filter.worker.js';

/** Counts a worker's calls into WebAssembly and its reads of an OffscreenCanvas, and adds them to each reply. */
function countCalls() {
  const counts = { wasm: 0, reads: 0 };
  const count = (name, call) =>
    function (...parameters) {
      counts[name]++;
      return call.apply(this, parameters);
    };
  const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Instance.prototype, 'exports');
  Object.defineProperty(WebAssembly.Instance.prototype, 'exports', {
    get() {
      return Object.fromEntries(
        Object.entries(get.call(this)).map(([name, value]) => [name, value.call ? count('wasm', value) : value]),
      );
    },
  });
  const { prototype } = OffscreenCanvasRenderingContext2D;
  prototype.getImageData = count('reads', prototype.getImageData);
  const post = postMessage.bind(globalThis);
  globalThis.postMessage = (reply, options) => post({ ...reply, counts }, options);
}

async function expectBlurs({ create, escaped }, src) {
  const element = create({ src: src ?? (await servePixels(source)).url, effect: 'blur(2)', width: 90 });
  await element.decode();
  expectSamePixels(shownPixels(element), blurred);
  expectSamePixels(await element.getImageData(), blurred);
  expect([element.offsetWidth, element.offsetHeight]).to.eql([90, 62]);
  expect(escaped).to.eql([]);
}

/** The address of each worker that has done work, and whether it had SIMD. */
const working = ({ workers }) =>
  workers.filter(({ replies }) => replies.length > 1).map(({ url, replies }) => [url.split(':')[0], replies[0].simd]);

describe('the one-file build', () => {
  it('decodes on an OffscreenCanvas in a worker, and filters in WebAssembly', async () => {
    const page = await openFrame({ prelude: () => countCalls });
    page.view.createImageBitmap = () => expect.fail('The page decoded the picture.');
    await expectBlurs(page);
    const { counts } = page.workers[0].replies.at(-1);
    expect(counts.wasm).to.be.at.least(source.height);
    expect(counts.reads).to.be.above(0);
  });

  it('starts no worker until there is work', async () => {
    const { create, workers } = await openFrame();
    await create({ effect: 'blur' }).updateComplete;
    expect(workers).to.eql([]);
  });

  it('works on the page with workers: 0', async () => {
    const page = await openFrame();
    page.configure({ workers: 0 });
    await expectBlurs(page);
    expect(page.workers).to.eql([]);
  });

  it('works on the page where there is no Worker', async () => {
    const page = await openFrame();
    page.view.Worker = undefined;
    await expectBlurs(page);
  });
});

describe('the one-file build under a policy', () => {
  it("steps down to the page and to TypeScript under default-src 'self'", async () => {
    const page = await openFrame({ policy: "default-src 'self'" });
    await expectBlurs(page);
    expect(working(page)).to.eql([]);
    expectSamePixels(page.applyEffect(source, 'blur(2)'), blurred);
  });

  it("uses a self-hosted worker under default-src 'self'", async () => {
    const page = await openFrame({ policy: "default-src 'self'" });
    page.configure({ workerUrl: WORKER_FILE });
    await expectBlurs(page);
    expect(working(page)).to.eql([[WORKER_FILE, true]]);
  });

  it("filters in TypeScript in the worker without 'wasm-unsafe-eval'", async () => {
    const page = await openFrame({ policy: "default-src 'self'; worker-src blob:" });
    await expectBlurs(page);
    expect(working(page)).to.eql([['blob', false]]);
  });

  it('takes the fast path under Trusted Types that allow its policy', async () => {
    const types = "require-trusted-types-for 'script'; trusted-types picture-filter";
    const page = await openFrame({
      policy: `default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; ${types}`,
    });
    await expectBlurs(page);
    expect(working(page)).to.eql([['blob', true]]);
  });

  it('gives the same picture under Trusted Types that allow no policy', async () => {
    await expectBlurs(await openFrame({ policy: "require-trusted-types-for 'script'; trusted-types 'none'" }));
  });

  it('loads a picture that img-src allows and connect-src does not', async () => {
    const page = await openFrame({ policy: "connect-src 'none'" });
    await expectBlurs(page);
    await expectBlurs(page, (await servePixels(source, { origin: 'other', cors: true })).url);
    const closed = page.create({ src: (await servePixels(source, { origin: 'other' })).url });
    expect((await rejection(closed.decode())).code).to.equal('cors');
  });

  it("shows an SVG under default-src 'self'", async () => {
    const { create } = await openFrame({ policy: "default-src 'self'" });
    const { url } = await serve(svg('width="4" height="4"', '<path d="M0 0H4V4H0z" fill="red"/>'));
    expect(pixelAt(await create({ src: url, effect: 'invert' }).getImageData(), 1, 1)).to.eql([0, 255, 255, 255]);
  });

  const BAD_WORKERS = {
    'gives 404': () => serve('', { status: 404 }),
    'gives an HTML page': () => serve('<!doctype html><p>Home', { type: 'text/html' }),
    'is from another release': () => serve('postMessage({ type: "ready", build: "old" })', { type: 'text/javascript' }),
    'never answers': () => serve('', { type: 'text/javascript' }),
  };
  for (const [fault, make] of Object.entries(BAD_WORKERS)) {
    it(`warns, and uses the embedded worker, where workerUrl ${fault}`, async () => {
      const page = await openFrame();
      const warnings = [];
      page.view.console.warn = (message) => warnings.push(message);
      const { url } = await make();
      page.configure({ workerUrl: url });
      await expectBlurs(page);
      expect(working(page)).to.eql([['blob', true]]);
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(url);
    });
  }
});
