import { expect } from '@open-wc/testing';
import { renderInputs } from '../../../src/sources/store/render.ts';
import { nextId } from '../../../src/workers/pool/next-id.ts';
import { expectSamePixels, servePixels } from '../../support/element.js';
import { openFrame } from '../../support/frame.js';
import { makeStep, noise } from '../../support/pixels.js';
import { reference } from '../../support/reference.js';
import { record, rejection } from '../../support/waiting.js';

const picture = noise(20, 10);
const step = makeStep({ kind: 'box', radius: 1 });

/** A frame that counts how often its content is asked for, and how often it is released. */
function frameOf(content) {
  const frame = { input: { image: nextId() }, provided: 0, released: 0 };
  frame.provide = async () => {
    frame.provided++;
    return structuredClone(content);
  };
  frame.release = () => frame.released++;
  return frame;
}

function render(frames) {
  const { signal } = new AbortController();
  return renderInputs(frames, { steps: [step], size: picture, output: { pixels: true }, signal });
}

describe('a render with further inputs', () => {
  it('gets each input to the worker, filters the first, and releases them all', async () => {
    const frames = [frameOf(picture), frameOf(noise(5, 5)), frameOf(noise(6, 6))];
    expectSamePixels(await render(frames), reference(picture, step));
    expect(frames.map(({ provided, released }) => [provided > 0, released])).to.eql(Array(3).fill([true, 1]));
  });

  it('fails if one of them cannot be decoded, and still releases them all', async () => {
    const frames = [frameOf(picture), frameOf(new Blob(['not a picture']))];
    expect((await rejection(render(frames))).code).to.equal('decode');
    expect(frames.map(({ released }) => released)).to.eql([1, 1]);
  });
});

describe('the duration of a result', () => {
  /** Holds back each of the worker's results for 200 ms. */
  function delayResults() {
    const post = postMessage.bind(globalThis);
    globalThis.postMessage = (reply, options) => {
      const end = performance.now() + 200;
      while (reply.type === 'done' && performance.now() < end);
      post(reply, options);
    };
  }

  const USERS = {
    'an element': ({ create }, src) => {
      const element = create({ src, effect: 'blur' });
      return { target: element, done: element.decode() };
    },
    'a Picture': ({ Picture }, src) => {
      const target = new Picture(src);
      return { target, done: target.blur(1) };
    },
  };
  for (const [name, start] of Object.entries(USERS)) {
    it(`covers the worker's time and leaves out the load, for ${name}`, async () => {
      const frame = await openFrame({ prelude: () => delayResults });
      const { target, done } = start(frame, (await servePixels(picture)).url);
      const events = record(target);
      await done;
      const [loaded, modified] = events;
      // Browsers round their clocks to as much as 1 ms.
      expect(modified.detail.duration).to.be.within(200 - 2, modified.timeStamp - loaded.timeStamp + 2);
    });
  }
});
