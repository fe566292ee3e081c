import { expect } from '@open-wc/testing';
import { makeImage, Picture, PixelGrabber } from '../../src/picture/index.ts';
import { expectSamePixels } from '../support/element.js';
import { channelRows, noise } from '../support/pixels.js';

const blues = (image) => channelRows(image, 2);

describe('makeImage', () => {
  it('unpacks ARGB from unsigned, signed and plain arrays, exactly', () => {
    const colours = [0xff102030, 0x01fffefd, 0x00405060];
    for (const pixels of [Uint32Array.from(colours), Int32Array.from(colours), colours]) {
      const image = makeImage(pixels, { width: 3, height: 1 });
      expect(image).to.be.instanceOf(ImageData).and.include({ width: 3, height: 1 });
      expect([...image.data]).to.eql([16, 32, 48, 255, 255, 254, 253, 1, 64, 80, 96, 0]);
    }
  });

  it('reads at an offset and a scansize, and flips with a negative one', () => {
    const pixels = Uint32Array.of(0, 1, 2, 3, 4, 5);
    expect(blues(makeImage(pixels, { width: 2, height: 2, offset: 1, scansize: 3 }))).to.eql([
      [1, 2],
      [4, 5],
    ]);
    expect(blues(makeImage(pixels, { width: 2, height: 3, offset: 4, scansize: -2 }))).to.eql([
      [4, 5],
      [2, 3],
      [0, 1],
    ]);
    expect(blues(makeImage(pixels.subarray(4), { width: 1, height: 2 }))).to.eql([[4], [5]]);
  });

  it('looks indices up in a palette', () => {
    for (const pixels of [Uint8Array.of(1, 0), Uint16Array.of(1, 0), [1, 0]]) {
      const { data } = makeImage(pixels, { width: 2, height: 1, palette: Int32Array.of(0x80010203, 0) });
      expect([...data]).to.eql([0, 0, 0, 0, 1, 2, 3, 128]);
    }
  });

  it('is the way back from a grabber, and a source for a Picture', async () => {
    const translucent = noise(17, 11, { translucent: true });
    const grabber = new PixelGrabber(translucent);
    await grabber.grabPixels();
    expectSamePixels(await new Picture(makeImage(grabber.pixels, grabber)).getPixels(), translucent);
  });

  it('refuses impossible sizes, layouts and indices, with the reason', () => {
    const REFUSED = [
      [undefined, /width must be/],
      [{ width: 2 }, /height must be/],
      [{ width: 0, height: 1 }, /width must be/],
      [{ width: 1.5, height: 1 }, /width must be/],
      [{ width: 3, height: 2 }, /6 .* 4/],
      [{ width: 2, height: 2, offset: 1 }, /5 .* 4/],
      [{ width: 2, height: 2, scansize: -2 }, /offset must be at least 2/],
      [{ width: 2, height: 2, scansize: 1 }, /scansize must be/],
      [{ width: 2, height: 2, palette: [1, 2, 3] }, /pixels\[3\] must be an index below 3, not 3/],
    ];
    for (const [options, reason] of REFUSED)
      expect(() => makeImage([0, 1, 2, 3], options)).to.throw(RangeError, reason);
  });

  it('refuses bytes without a palette, and what is no array', () => {
    const size = { width: 1, height: 1 };
    for (const pixels of [new Uint8ClampedArray(4), null, 'abcd'])
      expect(() => makeImage(pixels, size)).to.throw(TypeError, /pixels must be/);
    expect(() => makeImage([0], { ...size, palette: new Uint8Array(4) })).to.throw(TypeError, /palette must be/);
    expect(() => makeImage(null, { ...size, palette: [0] })).to.throw(TypeError, /pixels must be/);
  });
});
