import { expect } from '@open-wc/testing';
import { ImageSource } from '../../../src/sources/store/image-source.ts';
import { storeImageElement } from '../../../src/sources/decode/open-file.ts';
import { openSource } from '../../../src/sources/open-source.ts';
import { maxError } from '../../support/accuracy.js';
import { expectSamePixels } from '../../support/element.js';
import { gif, halvesPng, jpeg, png } from '../../support/files.js';
import { openFrame } from '../../support/frame.js';
import { loadImage } from '../../support/img.js';
import { noise, paint, pixelAt } from '../../support/pixels.js';
import { drawnPixels } from '../../support/screen.js';
import { serve } from '../../support/serve.js';
import { closeLater } from '../support.js';

const { signal } = new AbortController();

const open = async (file) => closeLater(await openSource(file, {}, { signal }));
const store = (image) => closeLater(new ImageSource(storeImageElement(image, 'It')));
const openLoaded = async (file) => store(await loadImage((await serve(file)).url));
const render = (source, size) => source.render({ size, output: { pixels: true }, signal });

describe('a raster picture that is held as an <img>', () => {
  it('is no vector', async () => {
    expect((await openLoaded(await png(noise(4, 4)))).isVector).to.equal(false);
  });

  it('scales to the pixels that its file gives', async () => {
    const file = await png(noise(600, 400));
    const [loaded, fetched] = [await openLoaded(file), await open(file)];
    for (const size of [{ width: 55, height: 37 }, { width: 290, height: 20 }, undefined]) {
      expectSamePixels(await render(loaded, size), await render(fetched, size));
    }
  });

  it('turns fine stripes grey when it is shown small', async () => {
    const stripes = paint(1200, 60, (x) => [...Array(3).fill(255 * (x % 2)), 255]);
    const { data } = await render(await openLoaded(await png(stripes)), { width: 110, height: 5 });
    for (let at = 0; at < data.length; at += 4) expect(data[at]).to.be.within(115, 140);
  });

  it('is accurate where it is translucent', async () => {
    const source = noise(33, 33, { translucent: true });
    expect(maxError(await render(await openLoaded(await png(source))), source)).to.be.at.most(1);
  });

  it('stands upright', async () => {
    const file = await jpeg(noise(48, 32), 6);
    expect(maxError(await render(await openLoaded(file)), await render(await open(file)))).to.be.at.most(1);
  });

  it('has its natural size where srcset gives it a density', async () => {
    const image = Object.assign(new Image(), { srcset: `${(await serve(await png(noise(40, 20)))).url} 2x` });
    await image.decode();
    expect(await render(store(image))).to.include({ width: 20, height: 10 });
  });

  it('needs no canvas of its size on the page', async () => {
    const source = await openLoaded(await halvesPng(5000, 40, [255, 0, 0], [0, 0, 255]));
    const { getContext } = OffscreenCanvas.prototype;
    OffscreenCanvas.prototype.getContext = () => null;
    try {
      expect(pixelAt(await render(source), 4999, 39)).to.eql([0, 0, 255, 255]);
    } finally {
      OffscreenCanvas.prototype.getContext = getContext;
    }
  });

  it('is refused where its pixels may not be read', async () => {
    const image = await loadImage((await serve(await png(noise(4, 4)), { origin: 'other' })).url);
    expect(() => store(image)).to.throw(/another origin/);
  });
});

describe('a file that ends early', () => {
  const FILES = {
    JPEG: () => jpeg(paint(256, 256, (x, y) => [(x * y) % 256, y, x, 255])),
    PNG: () => png(noise(256, 256)),
    GIF: () => gif(256, 256, [[200, 30, 90]], [0]),
  };
  const serveHalf = async (make) => {
    const whole = await make();
    return serve(whole.slice(0, whole.size >> 1, whole.type));
  };
  const expected = async (make) => drawnPixels(await loadImage((await serveHalf(make)).url));

  for (const [kind, make] of Object.entries(FILES)) {
    for (const images of ["'self' data:", "'self' blob:", "'self'"]) {
      it(`shows as in <img> where it is a ${kind}, under img-src ${images}`, async () => {
        const { create } = await openFrame({
          policy: `default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; img-src ${images}`,
        });
        const file = await serveHalf(make);
        const pixels = await create({ src: file.url }).getImageData();
        expect(pixelAt(pixels, 9, 9)[3]).to.equal(255);
        expectSamePixels(await create({ src: (await serveHalf(make)).url }).getImageData(), pixels);
        expectSamePixels(pixels, await expected(make));
        if (images !== "'self'") expect(await file.requests()).to.have.length(1);
      });
    }

    it(`shows as in <img> where it is a ${kind} that came as one`, async function () {
      // WebKitGTK gives no bitmap of such an image.
      if (/WebKit\/6/.test(navigator.userAgent)) this.skip();
      const source = store(await loadImage((await serveHalf(make)).url));
      expectSamePixels(await render(source), await expected(make));
      expect(pixelAt(await render(source, { width: 64, height: 64 }), 2, 2)[3]).to.equal(255);
    });
  }
});

describe('an AVIF of high dynamic range', () => {
  /** Two ramps, of 32×8 pixels in all, from `avifenc -d 10 -y 444 --cicp 9/16/9`, and from 9/18/9. */
  const FILES = {
    PQ: 'AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUEAAADybWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABGgAAAK4AAAAoaWluZgAAAAAAAQAAABppbmZlAgAAAAABAABhdjAxQ29sb3IAAAAAamlwcnAAAABLaXBjbwAAABRpc3BlAAAAAAAAACAAAAAIAAAAEHBpeGkAAAAAAwoKCgAAAAxhdjFDgSBAAAAAABNjb2xybmNseAAJABAACYAAAAAXaXBtYQAAAAAAAAABAAEEAQKDBAAAALZtZGF0EgAKCDgQv9jCRAJkMp8BEQABBBBFAO1vqWVqHqThs2r4A1rOjoDq1gWHV0sXD18wk4o4oG1TyUq1PKKA2b76qR/ZyOrPxzeRwKjaYrEGE1RMQKlOodMieYWmtQgjyCmOgHijxjl/j85s6D5BMVdIQq8GsUh2NcgPcJ7kzPZFhsqDwmcg6N3rH87EEz7XAIZmUE9PZhVzTToR/C1zFTQPSTpcfGbCzjAsG5RqtPoc',
    HLG: 'AAAAIGZ0eXBhdmlmAAAAAGF2aWZtaWYxbWlhZk1BMUEAAADybWV0YQAAAAAAAAAoaGRscgAAAAAAAAAAcGljdAAAAAAAAAAAAAAAAGxpYmF2aWYAAAAADnBpdG0AAAAAAAEAAAAeaWxvYwAAAABEAAABAAEAAAABAAABGgAAAK4AAAAoaWluZgAAAAAAAQAAABppbmZlAgAAAAABAABhdjAxQ29sb3IAAAAAamlwcnAAAABLaXBjbwAAABRpc3BlAAAAAAAAACAAAAAIAAAAEHBpeGkAAAAAAwoKCgAAAAxhdjFDgSBAAAAAABNjb2xybmNseAAJABIACYAAAAAXaXBtYQAAAAAAAAABAAEEAQKDBAAAALZtZGF0EgAKCDgQv9jCRIJkMp8BEQABBBBFAO1vqWVqHqThs2r4A1rOjoDq1gWHV0sXD18wk4o4oG1TyUq1PKKA2b76qR/ZyOrPxzeRwKjaYrEGE1RMQKlOodMieYWmtQgjyCmOgHijxjl/j85s6D5BMVdIQq8GsUh2NcgPcJ7kzPZFhsqDwmcg6N3rH87EEz7XAIZmUE9PZhVzTToR/C1zFTQPSTpcfGbCzjAsG5RqtPoc',
  };
  for (const [transfer, base64] of Object.entries(FILES)) {
    it(`has the colours of <img> with ${transfer}`, async () => {
      const address = `data:image/avif;base64,${base64}`;
      expect(maxError(await render(await open(address)), drawnPixels(await loadImage(address)))).to.be.at.most(1);
    });
  }
});
