import { expect } from '@open-wc/testing';
import { Picture } from '../../src/picture/index.ts';
import { expectSamePixels, servePixels } from '../support/element.js';
import { heldInputs, INVERTING_CUBE, invertedWhere, maskOf, serveCube, watchPosts } from '../support/masks.js';
import { noise, toImageData } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { record, rejection, until } from '../support/waiting.js';

const source = noise(16, 12);
const isLeft = (x) => x < 8;
const left = maskOf(source, isLeft);

async function expectInverted(picture, isIn) {
  expectSamePixels(await picture.getPixels({ from: 'modified' }), invertedWhere(source, isIn));
}

describe("a Picture's masks and tables", () => {
  it('are copied when the call is made, however long it waits', async () => {
    const picture = new Picture((await servePixels(source)).url);
    const mask = toImageData(left);
    void picture.load();
    const applied = picture.apply('invert', { mask });
    mask.data.fill(0);
    await applied;
    await expectInverted(picture, isLeft);
  });

  it('can be the picture itself, as it is before the call', async () => {
    const picture = new Picture(source);
    await picture.apply('invert', { mask: picture });
    await expectInverted(picture);
  });

  it('are loaded and sent once for a series of calls, and freed by dispose()', async () => {
    const headers = { 'Cache-Control': 'no-store' };
    const files = [await servePixels(left, { headers }), await serveCube(INVERTING_CUBE, { headers })];
    const picture = new Picture(source);
    const apply = (amount) => picture.apply(`lut(url(${files[1].url}))`, { mask: `url(${files[0].url})`, amount });
    await apply(0.2);
    const posts = watchPosts();
    for (const amount of [0.5, 1]) await apply(amount);
    expect(posts.filter(({ type }) => type === 'run').map(({ images }) => images.length)).to.eql([3, 3]);
    await expectInverted(picture, isLeft);
    for (const file of files) expect(await file.requests()).to.have.length(1);
    expect(heldInputs(posts)).to.have.length(2);
    picture.dispose();
    expect(heldInputs(posts)).to.eql([]);
  });

  it('are parsed once where a table is given as text', async () => {
    const picture = new Picture(source);
    await picture.apply('lut', { table: INVERTING_CUBE, amount: 0.5 });
    const posts = watchPosts();
    await picture.apply('lut', { table: INVERTING_CUBE });
    expect(posts.filter(({ type }) => type === 'run').map(({ images }) => images.length)).to.eql([2]);
    await expectInverted(picture);
  });

  it('fail the call with their address, and are tried again by the next', async () => {
    const file = await serve('Not found', { status: 404 });
    const picture = new Picture(source);
    const events = record(picture);
    const error = await rejection(picture.apply(`lut(url(${file.url}))`));
    expect([error.code, error.status, picture.getModifiedPicture()]).to.eql(['network', 404, null]);
    expect(error.message).to.include(file.url);
    expect(events.types).to.eql(['picture-loaded', 'picture-error']);
    await file.replace(INVERTING_CUBE, {});
    await picture.apply(`lut(url(${file.url}))`);
    await expectInverted(picture);
  });

  it('may take their time, as a table is not held to be a picture', async () => {
    const file = await serveCube(INVERTING_CUBE, { stallAfter: 30 });
    const picture = new Picture(source);
    const applied = picture.apply(`lut(url(${file.url}))`);
    setTimeout(file.release, 1200);
    await applied;
    await expectInverted(picture);
  });

  it('stop downloading when the call is stopped', async () => {
    const file = await servePixels(left, { hold: true });
    const picture = new Picture(source);
    const applied = picture.apply('invert', { mask: `url(${file.url})` });
    await until(async () => (await file.requests()).length);
    picture.stop();
    expect((await rejection(applied)).code).to.equal('aborted');
    await until(async () => (await file.requests())[0].state === 'cut');
  });
});
