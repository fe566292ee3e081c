// Changes that no setter, observer or event has told the element of by the time that a script asks for its result.
import { expect } from '@open-wc/testing';
import { defineEffect } from '../../src/index.ts';
import { create, servePixels } from '../support/element.js';
import { svg } from '../support/files.js';
import { flat } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { createCamera, createVideo } from '../support/video.js';
import { rejection, sleep } from '../support/waiting.js';

const serveRed = async (level) => (await servePixels(flat(8, 8, [level, 0, 0, 255]))).url;
const redOf = async (element) => (await element.getImageData()).data[0];
const trackOf = (width) => createCamera({ width }).stream.getTracks()[0];

describe('a promise, after a change that has yet to be reported', () => {
  it("waits for a child's new src that a listener has set", async () => {
    const [first, second] = [await serveRed(200), await serveRed(100)];
    const element = create({ effect: 'invert' }, `<img src="${first}">`);
    const level = new Promise((resolve) => {
      element.onload = () => {
        element.onload = null;
        element.firstChild.src = second;
        resolve(redOf(element));
      };
    });
    expect(await level).to.equal(155);
  });

  it("waits for a video's new stream", async () => {
    const video = createVideo({ srcObject: createCamera({ width: 96 }).stream });
    const element = Object.assign(create(), { srcObject: video });
    await Promise.all([video.play(), element.decode()]);
    video.srcObject = createCamera({ width: 64 }).stream;
    const [{ width }] = await Promise.all([element.getImageData(), video.play()]);
    expect(width).to.equal(64);
  });

  it("waits for a stream's first track, and for one that takes its place", async () => {
    const stream = new MediaStream();
    const element = Object.assign(create(), { srcObject: stream });
    await sleep(20);
    for (const width of [96, 64]) {
      for (const track of stream.getTracks()) stream.removeTrack(track);
      stream.addTrack(trackOf(width));
      await element.decode();
      expect(element.naturalWidth).to.equal(width);
    }
  });

  it('changes the status at once for a new effect from CSS', async () => {
    const element = create({ src: await serveRed(200) });
    await element.decode();
    element.style.setProperty('--picture-effect', 'invert');
    const level = redOf(element);
    expect([element.status, await level]).to.eql(['filtering', 55]);
  });

  it('keeps the colour scheme of an SVG that has been hidden', async () => {
    const style = '<style>rect{fill:#c80000}@media(prefers-color-scheme:dark){rect{fill:#640000}}</style>';
    const { url } = await serve(svg('width="8" height="8"', `${style}<rect width="8" height="8"/>`));
    const element = create({ src: url, resolution: 'display', style: 'color-scheme: dark; width: 20px' });
    // Not every browser lets an element choose the scheme of an image.
    const level = await redOf(element);
    element.style.display = 'none';
    element.effect = 'invert';
    expect(await redOf(element)).to.equal(255 - level);
  });

  it('tries a kernel function again that has thrown', async () => {
    const weights = [];
    defineEffect('late-weights', { kernel: () => weights[0].rows });
    const element = create({ src: await serveRed(200), effect: 'late-weights' });
    element.addEventListener('picture-error', (event) => event.preventDefault());
    expect((await rejection(element.decode())).code).to.equal('invalid-effect');
    weights.push({ rows: [[1]] });
    element.reload();
    expect(await redOf(element)).to.equal(200);
  });
});
