import { expect } from '@open-wc/testing';
import { openSource } from '../../../src/sources/open-source.ts';
import { Picture } from '../../../src/picture/picture.ts';
import { expectSamePixels, servePixels, shownPixels } from '../../support/element.js';
import { openFrame } from '../../support/frame.js';
import { watchPosts } from '../../support/masks.js';
import { makeStep, noise } from '../../support/pixels.js';
import { reference } from '../../support/reference.js';
import { rejection, sleep } from '../../support/waiting.js';
import { closeLater } from '../support.js';

const picture = noise(40, 30);
const box = (radius) => makeStep({ kind: 'box', radius });
const output = { pixels: true };
const { signal } = new AbortController();

/** Opens a file, with the guess that its first render is a box blur of radius 1. `count` counts messages to workers. */
async function open(pixels = picture, guess = {}) {
  const { url } = await servePixels(pixels);
  const posts = watchPosts();
  const firstRender = (size) => ({ size, steps: [box(1)], output, ...guess });
  const source = closeLater(await openSource(url, { firstRender }, { signal }));
  return {
    source,
    render: (changes) => source.render({ steps: [box(1)], output, signal, ...changes }),
    count: (wanted) => posts.filter(({ type }) => type === wanted).length,
  };
}

describe('a guess of the first render', () => {
  it('makes one job of decoding and filtering', async () => {
    const { render, count } = await open();
    expectSamePixels(await render({ output: { pixels: true, reduced: undefined } }), reference(picture, box(1)));
    expect(count('run')).to.equal(1);
  });

  it("brings an element's picture with one message to run", async () => {
    const { create, workers } = await openFrame();
    const element = create({ src: (await servePixels(picture)).url, effect: 'blur(1)' });
    await element.decode();
    expect(workers.flatMap(({ requests }) => requests).filter(({ type }) => type === 'run')).to.have.length(1);
    expectSamePixels(await shownPixels(element), reference(picture, box(1)));
  });

  it('loads a Picture in one job', async () => {
    const loaded = new Picture((await servePixels(picture)).url, { width: 20 });
    const posts = watchPosts();
    await loaded.load();
    expect([loaded.getPicture().height, posts.filter(({ type }) => type === 'run').length]).to.eql([15, 1]);
    loaded.dispose();
  });

  it('serves a render that comes after its result, and no second one', async () => {
    const { render, count } = await open();
    await sleep(200);
    const first = await render();
    expect(count('run')).to.equal(1);
    first.data.fill(0);
    expectSamePixels(await render(), reference(picture, box(1)));
  });

  const WRONG = {
    steps: { steps: [box(2)] },
    'number of steps': { steps: [box(1), box(1)] },
    size: { size: { width: 20, height: 15 } },
    output: { output: { pixels: { x: 1, y: 1, width: 5, height: 5 } } },
  };
  for (const [name, guess] of Object.entries(WRONG)) {
    it(`changes no pixel where it has the wrong ${name}, and is cancelled`, async () => {
      const { render, count } = await open(picture, guess);
      expectSamePixels(await render(), reference(picture, box(1)));
      expect([count('run'), count('cancel')]).to.eql([2, 1]);
    });
  }

  for (const end of ['rest', 'close']) {
    it(`is cancelled by ${end}()`, async () => {
      const { source, count } = await open();
      source[end]();
      expect(count('cancel')).to.equal(1);
    });
  }

  it('is cancelled with the render that has joined it', async () => {
    const { render, count } = await open();
    const control = new AbortController();
    const rendering = render({ signal: control.signal });
    control.abort();
    expect([(await rejection(rendering)).code, count('cancel')]).to.eql(['aborted', 1]);
  });

  it('goes on for a render that has joined it, though the source is closed', async () => {
    const { source, render } = await open();
    const rendering = render();
    source.close();
    expectSamePixels(await rendering, reference(picture, box(1)));
  });

  it('leaves a heavy effect to a job of its own, which helpers can share', async () => {
    const steps = Array(20).fill(box(9));
    const { render, count } = await open(noise(1000, 1000), { steps });
    await render({ steps });
    expect(count('run')).to.equal(2);
  });

  it('leaves the refusal of a result that is too large to the render', async () => {
    const size = { width: 20_000, height: 20_000 };
    const { render } = await open(picture, { size });
    expect((await rejection(render({ size }))).code).to.equal('too-large');
  });
});
