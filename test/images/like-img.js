// The tests of run.mjs: one for each file of its folder.
import { expect } from '@open-wc/testing';
import { maxError } from '../support/accuracy.js';
import { create, shownPixels } from '../support/element.js';
import { drawnPixels } from '../support/screen.js';
import { rejection } from '../support/waiting.js';

const names = await (await fetch('/folder/names')).json();

function loadImage(src) {
  return new Promise((resolve) => {
    const image = Object.assign(new Image(), { src, onload: () => resolve(image), onerror: () => resolve(null) });
  });
}

describe('<picture-filter> beside <img>', () => {
  for (const [index, name] of names.entries()) {
    it(`shows or refuses ${name} alike`, async () => {
      const src = `/folder/${index}`;
      const image = await loadImage(src);
      const element = create({ src, paused: '' });
      if (!image) {
        const { code, message } = await rejection(element.decode());
        expect([code, shownPixels(element)]).to.eql(['decode', null]);
        return expect(message).to.include('seems to be');
      }
      await element.decode();
      // For an SVG that lacks a side, each engine reports another natural size.
      const { naturalWidth, naturalHeight } = /\.svg$/i.test(name) ? element : image;
      const expected = drawnPixels(image, naturalWidth, naturalHeight);
      // A decoded file passes through a canvas, which rounds translucent pixels.
      expect(maxError(shownPixels(element), expected), 'the canvas, in premultiplied levels').to.be.at.most(1);
      expect(maxError(await element.getImageData(), expected), 'getImageData(), in premultiplied levels').to.be.at.most(
        1,
      );
    });
  }
});
