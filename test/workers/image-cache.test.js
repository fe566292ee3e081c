import { expect } from '@open-wc/testing';
import { ImageCache } from '../../src/workers/host/image-cache.ts';
import { until } from '../support/waiting.js';

const [PICTURE, MASK, OTHER] = [1, 2, 3];
const OVER_THE_LIMIT = 2 ** 30;

describe("a worker's cache", () => {
  it('keeps a picture that is over its limit beside its mask, but not beside another image', () => {
    const cache = new ImageCache((...images) => !images.includes(OTHER));
    const pixels = {};
    cache.put(PICTURE, 'pixels', pixels, OVER_THE_LIMIT);
    cache.put(MASK, 'pixels', {}, 1);
    expect(cache.take(PICTURE, 'pixels')).to.equal(pixels);
    cache.put(PICTURE, 'pixels', pixels, OVER_THE_LIMIT);
    cache.put(OTHER, 'pixels', {}, 1);
    expect(cache.take(PICTURE, 'pixels')).to.equal(undefined);
  });

  it('lets large pictures go when it is idle, but for the last and its mask', async () => {
    const SMALL = 4;
    const cache = new ImageCache((...images) => images.every((image) => image === PICTURE || image === MASK));
    const closed = [];
    for (const image of [SMALL, OTHER, PICTURE, MASK]) {
      cache.put(image, 'pixels', { close: () => closed.push(image) }, image === SMALL ? 1000 : 20 * 2 ** 20);
    }
    expect(closed).to.eql([]);
    await until(() => closed.length);
    expect(closed).to.eql([OTHER]);
  });
});
