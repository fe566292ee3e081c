import { expect } from '@open-wc/testing';
import { maxError } from '../../support/accuracy.js';
import { create, expectSamePixels, servePixels, shownPixels } from '../../support/element.js';
import { gif, jpeg, png, svg } from '../../support/files.js';
import { noise, paint, pixelAt } from '../../support/pixels.js';
import { drawnPixels } from '../../support/screen.js';
import { serve } from '../../support/serve.js';
import { rejection } from '../../support/waiting.js';

const bytes = (...parts) => new Blob(parts.map((part) => (typeof part === 'string' ? part : new Uint8Array(part))));
const show = async (body, options) => create({ src: (await serve(body, options)).url });

/** It stays out of the document: WebKitGTK draws a file that ends early only once, and the page could take that turn. */
const imageOf = (src) =>
  new Promise((resolve, onerror) =>
    Object.assign(new Image(), { src, onerror, onload: ({ target }) => resolve(target) }),
  );

describe('a file', () => {
  /** Which of the stored quarters (0 1 / 2 3) each orientation shows at the top left and the top right. */
  const TOP_QUARTERS = [
    [0, 1],
    [1, 0],
    [3, 2],
    [2, 3],
    [0, 2],
    [2, 0],
    [3, 1],
    [1, 3],
  ];
  const quarters = paint(48, 32, (x, y) => [...Array(3).fill(80 * (Number(x >= 24) + 2 * Number(y >= 16))), 255]);

  for (const [index, expected] of TOP_QUARTERS.entries()) {
    it(`stands upright in EXIF orientation ${index + 1}, also when scaled`, async () => {
      const element = await show(await jpeg(quarters, index + 1));
      const size = index < 4 ? [48, 32] : [32, 48];
      for (const scale of [1, 2]) {
        const pixels = await element.getImageData();
        expect([pixels.width * scale, pixels.height * scale]).to.eql(size);
        expect([2, pixels.width - 3].map((x) => Math.round(pixelAt(pixels, x, 2)[0] / 80))).to.eql(expected);
        Object.assign(element, { resolution: 'display', width: size[0] / 2 });
      }
      expect([element.naturalWidth, element.naturalHeight]).to.eql(size);
    });
  }

  it('is read by its bytes, whatever its name and type say', async () => {
    const source = noise(9, 7);
    for (const options of [
      { name: 'cat.jpg', type: 'image/jpeg' },
      { type: 'application/octet-stream' },
      { name: 'a.svg', type: '' },
    ]) {
      expectSamePixels(await create({ src: (await servePixels(source, options)).url }).getImageData(), source);
    }
  });

  it('is accurate once premultiplied where it is translucent', async () => {
    const source = noise(33, 33, { translucent: true });
    expect(maxError(await (await show(await png(source))).getImageData(), source)).to.be.at.most(1);
  });

  const CUT_SHORT = {
    JPEG: () => jpeg(paint(256, 256, (x, y) => [(x * y) % 256, y, x, 255])),
    PNG: () => png(noise(256, 256)),
    GIF: () => gif(256, 256, [[200, 30, 90]], [0]),
  };
  for (const [kind, make] of Object.entries(CUT_SHORT)) {
    it(`shows its first part where it is a ${kind} that ends early, as <img> does`, async () => {
      const whole = await make();
      const { url } = await serve(whole.slice(0, whole.size >> 1, whole.type));
      const [image, pixels] = await Promise.all([imageOf(url), create({ src: url }).getImageData()]);
      expect([pixels.width, pixels.height, pixelAt(pixels, 9, 9)[3]]).to.eql([256, 256, 255]);
      expectSamePixels(pixels, drawnPixels(image));
    });
  }

  for (const dots of [0, 1]) {
    it(`is shown where it is transparent but for ${dots} of its pixels`, async () => {
      const source = paint(640, 640, (x, y) => (x === 640 * dots - 1 && !y ? [255, 0, 0, 255] : [0, 0, 0, 0]));
      expectSamePixels(await (await show(await png(source))).getImageData(), source);
    });
  }

  const CIRCLE = '<circle cx="50%" cy="50%" r="20%" fill="#00f"/>';
  for (const attributes of [
    'width="40" height="20"',
    'width="1in" height="0.5in"',
    'viewBox="0 0 10 5"',
    'width="60" viewBox="0 0 2 1"',
    '',
  ]) {
    it(`is an SVG of a size above 0 with "${attributes}"`, async () => {
      const element = await show(svg(attributes, CIRCLE));
      const pixels = await element.getImageData();
      const expected = {
        'width="40" height="20"': [40, 20],
        'width="1in" height="0.5in"': [96, 48],
        'width="60" viewBox="0 0 2 1"': [60, 30],
      };
      expect([pixels.width, pixels.height]).to.eql(expected[attributes] ?? [300, 150]);
      expect([pixelAt(pixels, pixels.width >> 1, pixels.height >> 1), pixelAt(pixels, 1, 1)]).to.eql([
        [0, 0, 255, 255],
        [0, 0, 0, 0],
      ]);
    });
  }

  it('keeps the shape of an SVG with only a viewBox', async () => {
    const { width, height } = await (await show(svg('viewBox="0 0 10 20"', CIRCLE))).getImageData();
    expect([width, height]).to.eql([75, 150]);
  });

  it('is an SVG also after a prologue and without a type', async () => {
    const text = `\ufeff<?xml version="1.0"?>\n<!-- <html> -->\n${await svg('width="4" height="4"', CIRCLE).text()}`;
    const element = Object.assign(create(), { srcObject: new File([text], 'drawing') });
    expect((await element.getImageData()).width).to.equal(4);
  });

  const REFUSED = {
    'an HTML page': () => '<!DOCTYPE html><html><body><svg></svg>Please log in',
    empty: () => '',
    JSON: () => '{"error": "expired"}',
    PDF: () => '%PDF-1.7',
    HEIC: () => bytes([0, 0, 0, 24], 'ftypheic', [0, 0, 0, 0], 'mif1heic'),
    TIFF: () => bytes('II*', [0, 8, 0, 0, 0]),
    PNG: async () => (await png(noise(9, 9))).slice(0, 20),
    SVG: () => svg('', '<unclosed>'),
  };
  for (const [kind, make] of Object.entries(REFUSED)) {
    it(`gives decode and says so where it is ${kind} that cannot be shown`, async () => {
      const element = await show(await make(), { type: 'image/png', name: 'cat' });
      const error = await rejection(element.decode());
      expect(error.code).to.equal('decode');
      expect(error.message).to.include(kind);
      expect(shownPixels(element)).to.equal(null);
    });
  }

  it('loads although img.decode() rejects', async () => {
    const { decode } = HTMLImageElement.prototype;
    HTMLImageElement.prototype.decode = () => Promise.reject(new DOMException('No memory', 'EncodingError'));
    try {
      const { url } = await serve(svg('width="5" height="5"', CIRCLE));
      const elements = [
        create({ src: url }),
        Object.assign(create(), { srcObject: Object.assign(new Image(), { src: url }) }),
      ];
      for (const element of elements) expect((await element.getImageData()).width).to.equal(5);
    } finally {
      HTMLImageElement.prototype.decode = decode;
    }
  });
});
