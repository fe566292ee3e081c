import { expect } from '@open-wc/testing';
import { renderBatches } from '../../src/element/tasks/result-batches.ts';
import { PRIORITY } from '../../src/workers/pool/job.ts';
import { create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { gif } from '../support/files.js';
import { makeStep, noise, pixelAt } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { serve } from '../support/serve.js';
import { record, sleep, until } from '../support/waiting.js';

const picture = noise(64, 64);
const blurred = (radius) => reference(picture, makeStep({ kind: 'box', radius }));
const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Runs `action` with time stopped for timers, so that a batch ends only when no result is still to come. */
async function withoutDelayedTimers(action) {
  const { setTimeout } = window;
  window.setTimeout = (callback, ms) => (ms ? 0 : setTimeout(callback));
  try {
    await action();
  } finally {
    window.setTimeout = setTimeout;
  }
}

describe('many pictures', () => {
  for (const resolution of ['natural', 'display']) {
    it(`reach the page in a few batches, each with its own result and events, at ${resolution}`, async () => {
      const src = (await servePixels(picture)).url;
      const size = 64 / devicePixelRatio;
      const unit = resolution === 'display' ? 1 / devicePixelRatio : 1;
      const elements = repeat(300, (index) =>
        create({ src, effect: 'blur', radius: unit * (index % 3), resolution, width: size, height: size }),
      );
      const events = elements.map((element) => record(element));
      // The count goes up in a task after each result, so results that share a count came in one go.
      let tasks = 0;
      const batches = new Set();
      const note = () => {
        if (!batches.has(tasks)) setTimeout(() => tasks++);
        batches.add(tasks);
      };
      await withoutDelayedTimers(() => Promise.all(elements.map((element) => element.decode().then(note))));

      const expected = [0, 1, 2].map(blurred);
      for (const [index, element] of elements.entries()) {
        expectSamePixels(shownPixels(element), expected[index % 3]);
        expect(events[index].types).to.eql(['picture-loaded', 'modified-picture-loaded']);
      }
      // One for those in view, and one for the rest.
      expect(batches.size).to.be.at.most(2);
    });
  }

  it('are not held up for good by others whose download stalls', async () => {
    const stalled = await servePixels(picture, { hold: true });
    const waiting = repeat(40, () => create({ src: stalled.url, width: 8, height: 8 }));
    const element = create({ src: (await servePixels(picture)).url, effect: 'blur(1)' });
    expectSamePixels(await element.getImageData(), blurred(1));
    expect(waiting[0].status).to.equal('loading');
    await stalled.release();
    await Promise.all(waiting.map((other) => other.decode()));
  });

  it('do not hold a loaded picture for a batch while others download', async () => {
    const element = create({ src: (await servePixels(picture)).url });
    await element.decode();
    const stalled = await servePixels(picture, { hold: true });
    const waiting = repeat(200, () => create({ src: stalled.url, width: 4, height: 4 }));
    await until(() => waiting.every(({ currentSrc }) => currentSrc));
    // A result that joined a batch would never show.
    await withoutDelayedTimers(() => Object.assign(element, { effect: 'blur(2)' }).decode());
    expectSamePixels(shownPixels(element), blurred(2));
    await stalled.release();
  });

  it('never show a result that was waiting for its batch when the effect changed', async () => {
    const element = create({ src: (await servePixels(picture)).url });
    await element.decode();
    // With this many results still to come, a batch waits for a second.
    let finishOthers;
    const others = new Promise((resolve) => (finishOthers = resolve));
    repeat(1000, () => renderBatches.hold(() => PRIORITY.inView, others));
    const { putImageData } = CanvasRenderingContext2D.prototype;
    let paintings = 0;
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      if (element.shadowRoot.contains(this.canvas)) paintings++;
      putImageData.apply(this, args);
    };
    try {
      await Object.assign(element, { effect: 'invert' }).updateComplete;
      // An earlier change would count as a drag, in which a stale result may show.
      await sleep(450);
      expect(shownPixels(element)).to.not.exist;
      await Object.assign(element, { effect: 'blur(2)' }).updateComplete;
      finishOthers();
      await element.decode();
    } finally {
      finishOthers();
      CanvasRenderingContext2D.prototype.putImageData = putImageData;
    }
    expect(paintings).to.equal(1);
    expectSamePixels(shownPixels(element), blurred(2));
  });

  it('all load beside more animations than the workers can keep up with', async () => {
    const file = gif(
      400,
      400,
      [
        [10, 0, 0],
        [20, 0, 0],
      ],
      [20, 20],
      0,
    );
    const animations = [];
    for (const { url } of await Promise.all(repeat(20, () => serve(file)))) {
      animations.push(create({ src: url, effect: 'median(2)', width: 20 }));
    }
    await Promise.all(animations.map((element) => element.decode()));
    const src = (await servePixels(picture)).url;
    for (const style of ['', 'position: absolute; top: 9000px']) {
      expectSamePixels(await create({ src, effect: 'blur(2)', style }).getImageData(), blurred(2));
    }
    // Every animation still gets its turn.
    const seen = animations.map(() => new Set());
    await until(() =>
      animations
        .map((element, index) => seen[index].add(pixelAt(shownPixels(element), 0, 0)[0]))
        .every(({ size }) => size === 2),
    );
  });
});
