import { expect } from '@open-wc/testing';
import { MediaTracker } from '../../src/picture/index.ts';
import { create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { png } from '../support/files.js';
import { makeStep } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { serve } from '../support/serve.js';
import { rejection, sleep } from '../support/waiting.js';
import { reaches, requestCount, source } from './support.js';

const { LOADING, ABORTED, ERRORED, COMPLETE } = MediaTracker;
const blurred = (radius) => reference(source, makeStep({ kind: 'box', radius }));
const FAR_AWAY = { loading: 'lazy', style: 'position: absolute; top: 90000px' };

describe('MediaTracker with elements', () => {
  let tracker;
  beforeEach(() => (tracker = new MediaTracker({ concurrency: 1 })));
  afterEach(() => tracker.abort());

  it('starts a lazy element only when asked, and is complete when the result is on its canvas', async () => {
    const file = await servePixels(source);
    const element = create({ src: file.url, effect: 'blur(2)', ...FAR_AWAY });
    tracker.addImage(element);
    await sleep(50);
    expect([tracker.statusAll(), await requestCount(file)]).to.eql([0, 0]);
    expect(await tracker.waitForAll()).to.equal(true);
    expectSamePixels(shownPixels(element), blurred(2));
  });

  for (const [name, call] of Object.entries({
    load: (picture) => picture.load(),
    blur: (picture) => picture.blur(1),
    getPixels: (picture) => picture.getPixels(),
    toBlob: (picture) => picture.toBlob(),
  })) {
    it(`reports the element's error on its Picture until ${name}() succeeds`, async () => {
      const element = create({ src: (await servePixels(source)).url });
      const picture = tracker.addImage(element);
      await tracker.waitForAll();
      await picture.load();
      element.src = (await serve('', { status: 404 })).url;
      const error = await rejection(element.decode());
      expect(picture.error).to.equal(error);
      await call(picture);
      expect(picture.error).to.equal(null);
    });
  }

  it('copies the result only when its Picture is used, or a size is given', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur(1)' });
    const picture = tracker.addImage(element);
    const small = tracker.addImage(element, 0, 4, 3);
    await tracker.waitForAll();
    expect([picture.getPicture(), small.getPicture().width]).to.eql([null, 4]);
    expectSamePixels(await picture.getPixels(), blurred(1));
  });

  it('counts an element that is ready as complete without being asked to load', async () => {
    const element = create({ src: (await servePixels(source)).url });
    await element.decode();
    tracker.addImage(element);
    expect([tracker.statusAll(), tracker.checkAll()]).to.eql([COMPLETE, true]);
    element.effect = 'blur';
    expect([tracker.statusAll(), tracker.checkAll()]).to.eql([0, false]);
  });

  it('does not make an element that loads by itself wait its turn', async () => {
    tracker.addImage((await servePixels(source, { hold: true })).url, 0);
    tracker.addImage(create({ src: (await servePixels(source)).url }), 1);
    tracker.statusAll(true);
    expect([await tracker.waitForID(1), tracker.statusID(0)]).to.eql([true, LOADING]);
  });

  it('is loading again when the element changes', async () => {
    const element = create({ src: (await servePixels(source)).url, effect: 'blur(1)' });
    tracker.addImage(element);
    await tracker.waitForAll();
    element.effect = 'blur(3)';
    expect(tracker.statusAll()).to.equal(LOADING);
    expect(await tracker.waitForAll()).to.equal(true);
    expectSamePixels(shownPixels(element), blurred(3));
  });

  it('goes on waiting for an element that changed while the others were loading', async () => {
    const [other, next] = await Promise.all([servePixels(source, { hold: true }), servePixels(source, { hold: true })]);
    const element = create({ src: (await servePixels(source)).url });
    tracker.addImage(element, 0);
    const picture = tracker.addImage(other.url, 1);
    const done = tracker.waitForAll().then((isComplete) => [isComplete, element.status]);
    await element.decode();
    await reaches(other);
    element.src = next.url;
    await other.release();
    await picture.load();
    await next.release();
    expect(await done).to.eql([true, 'ready']);
  });

  it('reports the error of an element, and reloads it on retry', async () => {
    const file = await serve('', { status: 404 });
    const element = create({ src: file.url });
    const picture = tracker.addImage(element);
    expect(await tracker.waitForAll()).to.equal(false);
    expect(tracker.getErrorsAny()).to.have.members([picture]);
    expect(picture.error).to.equal(element.error).and.include({ status: 404 });
    await file.replace(await png(source));
    tracker.retry();
    expect(tracker.statusAll()).to.equal(LOADING);
    expect([await tracker.waitForAll(), picture.error, element.status]).to.eql([true, null, 'ready']);
  });

  it('follows an element into a bad effect and out of it', async () => {
    const element = create({ src: (await servePixels(source)).url });
    const picture = tracker.addImage(element);
    await tracker.waitForAll();
    element.effect = 'blurr';
    await rejection(element.decode());
    expect([tracker.statusAll(), picture.error.code]).to.eql([ERRORED, 'invalid-effect']);
    element.effect = 'blur';
    expect(await tracker.waitForAll()).to.equal(true);
  });

  it('fails for an element without a source, also on retry, until it has one', async () => {
    const element = create();
    const picture = tracker.addImage(element);
    expect([await tracker.waitForAll(), tracker.statusAll(), picture.error.code]).to.eql([false, ERRORED, 'not-ready']);
    tracker.retry();
    expect(await tracker.waitForAll()).to.equal(false);
    element.srcObject = source;
    expect(await tracker.waitForAll()).to.equal(true);
  });

  it('finishes for an element that leaves the page', async () => {
    const file = await servePixels(source, { hold: true });
    const element = create({ src: file.url });
    tracker.addImage(element);
    const done = tracker.waitForAll();
    await reaches(file);
    element.remove();
    await sleep(200);
    await file.release();
    expect(await done).to.equal(true);
  });

  it('leaves the element loading when its entry is aborted or removed', async () => {
    const file = await servePixels(source, { hold: true });
    const element = create({ src: file.url });
    for (const id of [0, 1]) tracker.addImage(element, id);
    const done = tracker.waitForAll();
    await reaches(file);
    tracker.abort(0);
    tracker.removeImage(element, 1);
    expect(await done).to.equal(false);
    await file.release();
    await element.decode();
    expect([tracker.statusAll(), await requestCount(file)]).to.eql([ABORTED, 1]);
    tracker.retry();
    expect(tracker.statusAll()).to.equal(COMPLETE);
  });
});
