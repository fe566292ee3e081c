import { expect } from '@open-wc/testing';
import { create, expectSamePixels, servePixels, shownPixels } from '../support/element.js';
import { flat, noise } from '../support/pixels.js';
import { record, rejection } from '../support/waiting.js';

const source = noise(9, 7);

describe('an effect list that is edited without being set again', () => {
  it('is checked as it is when the script has ended', async () => {
    const effect = [{ name: 'blur', radius: 2 }];
    const element = Object.assign(create({ src: (await servePixels(source)).url }), { effect });
    const events = record(element);
    effect[0].radius = -1;
    expect((await rejection(element.decode())).code).to.equal('invalid-effect');
    expect(events.types).to.eql(['picture-error']);
  });

  it('gives an unfiltered picture once it is emptied, which the next effect hides at once', async () => {
    const effect = [{ name: 'invert' }];
    const element = Object.assign(create({ src: (await servePixels(source)).url }), { effect });
    effect.pop();
    await element.decode();
    expectSamePixels(shownPixels(element), source);
    element.effect = 'pixelate(8)';
    expect(shownPixels(element)).to.equal(null);
  });

  it('is noticed when its pixels are asked for, and the canvas then has them too', async () => {
    const effect = [{ name: 'brightness', amount: 0.5 }];
    const element = Object.assign(create(), { srcObject: flat(2, 2, [200, 0, 0, 255]), effect });
    await element.decode();
    effect[0].amount = 0.25;
    expectSamePixels(await element.getImageData(), flat(2, 2, [50, 0, 0, 255]));
    expectSamePixels(shownPixels(element), flat(2, 2, [50, 0, 0, 255]));
  });

  it('hides the unfiltered picture with the next src, once it is filled', async () => {
    const effect = [];
    const element = Object.assign(create({ src: (await servePixels(source)).url }), { effect });
    const other = await servePixels(source, { hold: true });
    await element.decode();
    expectSamePixels(shownPixels(element), source);
    effect.push({ name: 'invert' });
    element.src = other.url;
    expect(shownPixels(element)).to.equal(null);
  });
});
