import { expect } from '@open-wc/testing';
import { Picture, PictureError, PixelGrabber } from '../../src/picture/index.ts';
import { create, servePixels } from '../support/element.js';
import { halvesPng, jpeg, png } from '../support/files.js';
import { crop, flat, makeStep, noise, paint, pixelAt, seededRandom, toImageData } from '../support/pixels.js';
import { reference } from '../support/reference.js';
import { serve } from '../support/serve.js';
import { sleep, until } from '../support/waiting.js';
import { argb, packed, reaches, requestCount, source, watchFetches } from './support.js';

const { ALLBITS, ERROR, ABORT } = PixelGrabber;

async function grab(from, options) {
  const grabber = new PixelGrabber(from, options);
  expect(await grabber.grabPixels(), String(grabber.error)).to.equal(true);
  return grabber;
}
const grabbed = async (from, options) => [...(await grab(from, options)).pixels];

describe('PixelGrabber', () => {
  it('starts nothing until asked, and then reads the whole picture as ARGB', async () => {
    const { url } = await servePixels(source);
    const fetches = watchFetches();
    const grabber = new PixelGrabber(url);
    await serve('a round trip');
    expect([fetches, grabber.status(), grabber.pixels, grabber.width, grabber.height]).to.eql([[], 0, null, -1, -1]);
    expect(await grabber.grabPixels()).to.equal(true);
    expect([grabber.status(), grabber.width, grabber.height, grabber.error]).to.eql([32, 13, 9, null]);
    expect(grabber.pixels).to.eql(Uint32Array.from(packed(source)));
    expect([ALLBITS, ERROR, ABORT]).to.eql([32, 64, 128]);
  });

  it('gives the translucent pixels of an ImageData exactly, not premultiplied', async () => {
    const translucent = noise(40, 30, { translucent: true });
    expect(await grabbed(toImageData(translucent))).to.eql(packed(translucent));
    expect(await grabbed(toImageData(translucent), { x: 3, y: 4, width: 20, height: 9 })).to.eql(
      packed(crop(translucent, 3, 4, 20, 9)),
    );
  });

  it('fills an Int32Array with signed values', async () => {
    const pixels = new Int32Array(1);
    const grabber = await grab(flat(1, 1, [255, 255, 254, 255]), { pixels });
    expect(grabber.pixels).to.equal(pixels);
    expect(pixels[0]).to.equal(-2);
  });

  it('puts any rectangle where the formula says, and leaves every other cell alone', async () => {
    const random = seededRandom(5);
    const between = (least, most) => least + Math.floor(random() * (most - least + 1));
    const picture = new Picture(source);
    for (let round = 0; round < 60; round++) {
      const [x, y, width, height] = [between(-6, 15), between(-6, 11), between(1, 20), between(1, 15)];
      const scansize = (width + between(0, 3)) * (round % 3 ? 1 : -1);
      const offset = between(0, 5) + Math.max(0, -scansize * (height - 1));
      const pixels = new Uint32Array(offset + Math.max(0, scansize * (height - 1)) + width + between(0, 2)).fill(7);
      const expected = [...pixels];
      for (let j = Math.max(y, 0); j < Math.min(y + height, 9); j++) {
        for (let i = Math.max(x, 0); i < Math.min(x + width, 13); i++)
          expected[(j - y) * scansize + (i - x) + offset] = argb(pixelAt(source, i, j));
      }
      expect(await grabbed(picture, { x, y, width, height, pixels, offset, scansize }), `round ${round}`).to.eql(
        expected,
      );
    }
  });

  it('reaches to the edge of the picture where a side is left out or −1', async () => {
    const { url } = await servePixels(source);
    expect(await grabbed(url, { x: 10, y: 2, height: 3 })).to.eql(packed(crop(source, 10, 2, 3, 3)));
    expect(await grabbed(url, { x: 1, y: 7, width: -1, height: -1 })).to.eql(packed(crop(source, 1, 7, 12, 2)));
    expect(await grab(url, { x: 20 })).to.include({ width: 0, height: 9 });
  });

  it('makes a collage of grabs that run at once', async () => {
    const pixels = new Uint32Array(8);
    const part = (rgba, offset) => grab(flat(2, 2, rgba), { pixels, offset, scansize: 4 });
    await Promise.all([part([0, 0, 1, 0], 0), part([0, 0, 2, 0], 2)]);
    expect([...pixels]).to.eql([1, 1, 2, 2, 1, 1, 2, 2]);
  });

  it('makes an array that fits an offset and a scansize', async () => {
    const rows = paint(1, 2, (x, y) => [0, 0, y + 1, 0]);
    expect(await grabbed(rows, { offset: 1, scansize: 3 })).to.eql([0, 1, 0, 0, 2]);
    expect(await grabbed(rows, { offset: 1, scansize: -1 })).to.eql([2, 1]);
  });

  it('reads the modified picture of a Picture, the result of an element, and a scaled picture', async () => {
    const expected = packed(crop(reference(source, makeStep({ kind: 'box', radius: 1 })), 2, 2, 5, 4));
    const picture = new Picture(source);
    picture.blur(1);
    const element = create({ src: (await servePixels(source)).url, effect: 'blur' });
    for (const from of [picture, element])
      expect(await grabbed(from, { x: 2, y: 2, width: 5, height: 4 })).to.eql(expected);
    expect(await grabbed(new Picture(flat(2, 2, [1, 2, 3, 255]), { width: 8 }), { x: 6, y: 7 })).to.eql([
      0xff010203, 0xff010203,
    ]);
  });

  // Where the stored corners (top left, top right, bottom left, bottom right) are once the picture is upright.
  const UPRIGHT = {
    1: [0, 1, 2, 3],
    2: [1, 0, 3, 2],
    3: [3, 2, 1, 0],
    4: [2, 3, 0, 1],
    5: [0, 2, 1, 3],
    6: [2, 0, 3, 1],
    7: [3, 1, 2, 0],
    8: [1, 3, 0, 2],
  };
  for (const [orientation, corners] of Object.entries(UPRIGHT)) {
    it(`grabs rectangles of a JPEG with EXIF orientation ${orientation} upright`, async () => {
      const stored = paint(64, 32, (x, y) => [...Array(3).fill(80 * ((x >> 5) + 2 * (y >> 4))), 255]);
      const file = await jpeg(stored, Number(orientation));
      const [width, height] = orientation < 5 ? [64, 32] : [32, 64];
      expect(await grab(file)).to.include({ width, height });
      for (const [place, corner] of corners.entries()) {
        const pixels = await grabbed(file, {
          x: (place & 1) * (width - 12),
          y: (place >> 1) * (height - 12),
          width: 12,
          height: 12,
        });
        for (const pixel of pixels) expect(pixel & 255).to.be.closeTo(80 * corner, 3);
      }
    });
  }

  it('lets the page run while it packs a large picture', async () => {
    const file = await halvesPng(4096, 4096, [255, 0, 0], [0, 0, 255]);
    const pixels = new Uint32Array(4096 * 4096);
    const grabber = new PixelGrabber(file, { pixels });
    // A clock that races makes every slice short, however fast the machine is.
    const now = performance.now.bind(performance);
    let ahead = 0;
    performance.now = () => now() + (ahead += 0.05);
    const { port1, port2 } = new MessageChannel();
    let sawHalfDone = false;
    port1.onmessage = () => {
      sawHalfDone ||= pixels[0] !== 0 && pixels.at(-1) === 0;
      port2.postMessage(0);
    };
    port2.postMessage(0);
    await grabber.grabPixels();
    port1.close();
    delete performance.now;
    expect([sawHalfDone, pixels[0], pixels.at(-1)]).to.eql([true, 0xffff0000, 0xff0000ff]);
  });
});

describe('PixelGrabber stopping and failing', () => {
  it('goes on after a time-out, and does no more once it is done', async () => {
    const file = await servePixels(source, { stallAfter: 60 });
    const grabber = new PixelGrabber(file.url);
    expect([await grabber.grabPixels(20), grabber.status(), grabber.error]).to.eql([false, 0, null]);
    const waits = [grabber.grabPixels(0), grabber.grabPixels()];
    await file.release();
    expect(await Promise.all(waits)).to.eql([true, true]);
    grabber.pixels.fill(0);
    grabber.abort();
    expect([await grabber.grabPixels(), grabber.status(), grabber.pixels[0], await requestCount(file)]).to.eql([
      true,
      ALLBITS,
      0,
      1,
    ]);
  });

  it('cuts the download on abort, and starts anew at the next call', async () => {
    const file = await servePixels(source, { hold: true });
    const grabber = new PixelGrabber(file.url);
    const outcome = grabber.grabPixels();
    await reaches(file);
    grabber.abort();
    expect([grabber.status(), await outcome, grabber.error]).to.eql([ABORT, false, null]);
    await reaches(file, 'cut');
    await file.release();
    expect([await grabber.grabPixels(), grabber.status()]).to.eql([true, ALLBITS]);
  });

  it('writes nothing after an abort', async () => {
    const pixels = new Uint32Array(13 * 9);
    const grabber = new PixelGrabber(source, { pixels });
    grabber.grabPixels();
    grabber.abort();
    await grab(source);
    expect([grabber.status(), pixels.some(Boolean)]).to.eql([ABORT, false]);
  });

  it('is aborted with the Picture that it waits for', async () => {
    const picture = new Picture((await servePixels(source, { hold: true })).url);
    const grabber = new PixelGrabber(picture);
    const outcome = grabber.grabPixels();
    picture.dispose();
    expect([await outcome, grabber.status()]).to.eql([false, ABORT]);
  });

  it('reports a failure, and tries again at the next call', async () => {
    const file = await serve('', { status: 404 });
    const grabber = new PixelGrabber(file.url);
    expect([await grabber.grabPixels(), grabber.status()]).to.eql([false, ERROR | ABORT]);
    expect(grabber.error).to.be.instanceOf(PictureError).and.include({ code: 'network', status: 404 });
    await file.replace(await png(source));
    expect([await grabber.grabPixels(), grabber.status(), grabber.error]).to.eql([true, ALLBITS, null]);
  });

  it('fails for what is no picture', async () => {
    for (const [bad, code] of [
      [undefined, 'not-ready'],
      [{}, 'decode'],
      [new Blob(['text']), 'decode'],
    ]) {
      const grabber = new PixelGrabber(bad);
      expect([await grabber.grabPixels(), grabber.error.code]).to.eql([false, code]);
    }
  });

  it('fails, and writes nothing, when the picture turns out too large for the array', async () => {
    const pixels = new Uint32Array(100);
    const grabber = new PixelGrabber(await png(source), { pixels });
    expect([await grabber.grabPixels(), grabber.error.code, pixels.some(Boolean)]).to.eql([false, 'too-large', false]);
    expect(grabber.error.message).to.match(/13×9 .* 117 .* 100/);
  });

  const REFUSED = [
    [{ x: 0.5 }, /x must be a whole number/],
    [{ y: '1' }, /y must be .* "1"/],
    [{ width: 0 }, /width must be/],
    [{ height: -2 }, /height must be/],
    [{ offset: -1 }, /offset must be/],
    [{ scansize: NaN }, /scansize must be/],
    [{ width: 4, height: 2, scansize: 3 }, /scansize must be at least the width/],
    [{ width: 4, height: 3, scansize: -4, offset: 7 }, /offset must be at least 8/],
    [{ width: 4, height: 3, pixels: new Uint32Array(11) }, /12 .* 11/],
    [{ width: 4, height: 3, offset: 1, scansize: 5, pixels: new Int32Array(14) }, /15 .* 14/],
    [{ width: 4, pixels: new Uint32Array(3) }, /4 .* 3/],
    [{ width: 1e6, height: 1e6 }, /1000000×1000000/],
  ];
  for (const [options, reason] of REFUSED) {
    it(`refuses at once what gives the reason ${reason}`, () =>
      expect(() => new PixelGrabber('a.png', options)).to.throw(RangeError, reason));
  }

  it('refuses at once an array too small for pixels or a bitmap, whose size is known', async () => {
    for (const known of [toImageData(source), await createImageBitmap(toImageData(source))]) {
      expect(() => new PixelGrabber(known, { pixels: new Uint32Array(116) })).to.throw(RangeError, /117/);
    }
  });

  it('refuses another kind of array, and an impossible time', () => {
    for (const pixels of [[0], new Uint8Array(4), new Float32Array(1)])
      expect(() => new PixelGrabber('a.png', { pixels })).to.throw(TypeError, /Uint32Array/);
    expect(() => new PixelGrabber(source).grabPixels(-1)).to.throw(RangeError, /time limit/);
  });
});

describe('PixelGrabber with a producer', () => {
  const block = (x, y, width, pixels, rest) => ({ x, y, width, height: pixels.length / width, pixels, ...rest });
  async function* produce(...blocks) {
    yield* blocks;
  }
  // Together: 1 2 3 / 4 5 6 / 7 8 9.
  const BLOCKS = [
    block(1, 1, 2, Int32Array.of(0, 8, 9, 0, 5, 6), { height: 2, offset: 4, scansize: -3 }),
    block(0, 0, 3, Uint8Array.of(2, 0, 1), { palette: [2, 3, 1] }),
    block(50, 50, 0, [], { height: 0 }),
    block(0, 1, 1, [4, 7]),
  ];

  it('puts blocks together in any order, each with its own layout and palette', async () => {
    expect(await grabbed(produce(...BLOCKS), { width: 3, height: 3 })).to.eql([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    const pixels = new Uint32Array(6).fill(99);
    expect(await grabbed(produce(...BLOCKS.toReversed()), { x: 1, y: 1, width: 3, height: 2, pixels })).to.eql([
      5, 6, 99, 8, 9, 99,
    ]);
  });

  it('takes the size from the blocks where it is left out', async () => {
    const grabber = await grab(produce(...BLOCKS), { y: 1 });
    expect([grabber.width, grabber.height, [...grabber.pixels]]).to.eql([3, 2, [4, 5, 6, 7, 8, 9]]);
    expect(await grab(produce())).to.include({ width: 0, height: 0 });
  });

  for (const options of [{}, { width: 2, height: 3 }]) {
    it(`lets a producer reuse its array, and a later block cover an earlier, with ${JSON.stringify(options)}`, async () => {
      async function* rows() {
        const row = new Uint32Array(2);
        for (const y of [2, 0, 1]) yield block(0, y, 2, row.fill(y + 1));
        yield block(1, 2, 1, [9]);
      }
      expect(await grabbed(rows(), options)).to.eql([1, 1, 2, 2, 3, 9]);
    });
  }

  it('shows blocks as they come, and is done only when the producer is', async () => {
    let finish;
    async function* slow() {
      yield block(0, 0, 1, [5]);
      await new Promise((resolve) => (finish = resolve));
    }
    const grabber = new PixelGrabber(slow(), { width: 1, height: 1 });
    expect(await grabber.grabPixels(10)).to.equal(false);
    await until(() => finish);
    expect([grabber.pixels[0], grabber.status()]).to.eql([5, 0]);
    finish();
    expect(await grabber.grabPixels()).to.equal(true);
  });

  it('times out on an endless producer, closes it on abort, and does not read it again', async () => {
    let isClosed = false;
    async function* endless() {
      try {
        for (;;) yield block(0, 0, 1, [1]);
      } finally {
        isClosed = true;
      }
    }
    const grabber = new PixelGrabber(endless(), { width: 1, height: 1 });
    expect(await grabber.grabPixels(20)).to.equal(false);
    grabber.abort();
    await until(() => isClosed);
    expect([await grabber.grabPixels(), grabber.status()]).to.eql([false, ABORT]);
  });

  it('is not held by a producer that stalls, and ignores what it gives after an abort', async () => {
    let deliver;
    const stalled = { [Symbol.asyncIterator]: () => ({ next: () => new Promise((resolve) => (deliver = resolve)) }) };
    const grabber = new PixelGrabber(stalled, { width: 1, height: 1 });
    const outcome = grabber.grabPixels();
    grabber.abort();
    expect(await outcome).to.equal(false);
    deliver({ value: block(0, 0, 1, [1]) });
    await sleep();
    expect([grabber.status(), grabber.pixels[0]]).to.eql([ABORT, 0]);
  });

  it('fails with what the producer throws as the cause, and stays failed', async () => {
    const cause = new Error('The scanner jammed.');
    async function* failing() {
      yield BLOCKS[0];
      throw cause;
    }
    const grabber = new PixelGrabber(failing());
    expect([await grabber.grabPixels(), await grabber.grabPixels(), grabber.status()]).to.eql([
      false,
      false,
      ERROR | ABORT,
    ]);
    expect(grabber.error).to.include({ code: 'decode', cause });
  });

  it('fails for an impossible block, with the reason', async () => {
    const BAD = [
      [block(0, 0, 2, [1, 2], { height: 2 }), /4 .* 2/],
      [block(0.5, 0, 1, [1]), /x must be/],
      [block(0, 0, 1, [3], { palette: [0] }), /index below 1/],
    ];
    for (const [bad, reason] of BAD) {
      const grabber = new PixelGrabber(produce(bad));
      expect([await grabber.grabPixels(), grabber.error.code]).to.eql([false, 'decode']);
      expect(grabber.error.message).to.match(reason);
    }
    const far = new PixelGrabber(produce(block(1e6, 1e6, 1, [1])));
    expect([await far.grabPixels(), far.error.code]).to.eql([false, 'too-large']);
  });
});
