import { expect } from '@open-wc/testing';
import { canvasOf, create, mount, servePixels } from '../support/element.js';
import { noise } from '../support/pixels.js';
import { until } from '../support/waiting.js';

const boxOf = (node) => ['width', 'height'].map((side) => Math.round(node.getBoundingClientRect()[side]));

/** Attributes, the picture's style and its parent's style. */
const CASES = [
  [{}, '', ''],
  [{ width: 120 }, '', ''],
  [{ height: 80 }, '', ''],
  [{ width: 100, height: 100 }, '', ''],
  [{ width: '50%' }, '', ''],
  [{ width: ' 90px' }, '', ''],
  [{ width: 'wide' }, '', ''],
  [{}, 'width: 150px', ''],
  [{}, 'height: 100px', ''],
  [{}, 'width: 100%', ''],
  [{}, 'width: 100%; height: 100%', 'height: 70px'],
  [{}, 'max-width: 30px', ''],
  [{}, 'max-height: 20px', ''],
  [{}, 'min-width: 90px', ''],
  [{}, 'max-width: 100%', 'width: 30px'],
  [{}, 'display: block', ''],
  [{}, 'display: block; margin: auto; max-width: 100%; height: auto', ''],
  [{ width: 600, height: 400 }, 'max-width: 100%; height: auto', ''],
  [{ width: 600, height: 100 }, 'max-width: 100%; height: auto', ''],
  [{ width: 600, height: 400 }, 'width: auto; height: 20px', ''],
  [{}, 'width: 90px; aspect-ratio: 1', ''],
  [{}, 'padding: 5px; border: 2px solid', ''],
  [{}, 'width: 90px; padding: 15px; box-sizing: border-box', ''],
  [{}, 'position: absolute; inset: 0; width: 100%; height: 100%', 'position: relative; height: 55px'],
  [{}, 'position: absolute; inset: 0', 'position: relative; height: 55px'],
  [{}, '', 'display: flex; align-items: start'],
  [{}, 'flex: 1', 'display: flex; align-items: start'],
  [{}, '', 'display: flex; flex-direction: column; width: 30px'],
  [{}, '', 'display: grid; height: 200px'],
  [{}, 'max-width: 100%; max-height: 100%', 'height: 20px'],
  [{}, '', 'display: grid'],
  [{}, 'width: 100%', 'display: grid; grid-template-columns: 1fr 1fr'],
  [{}, 'float: left', ''],
  [{}, '', 'writing-mode: vertical-rl; height: 200px'],
  [{ hidden: '' }, '', ''],
];

function pair(attributes, style, parentStyle) {
  return ['img', 'picture-filter'].map((tag) => {
    const parent = mount(document.createElement('div'));
    const picture = document.createElement(tag);
    parent.style.cssText = `width: 300px; ${parentStyle}`;
    for (const [name, value] of Object.entries({ ...attributes, style })) picture.setAttribute(name, value);
    return parent.appendChild(picture);
  });
}

describe('<picture-filter> in a layout', () => {
  let src;
  before(async () => {
    // Quirks mode has rules of its own.
    expect(document.compatMode).to.equal('CSS1Compat');
    src = (await servePixels(noise(60, 40))).url;
  });

  for (const [attributes, style, parentStyle] of CASES) {
    it(`is as large as <img> with ${JSON.stringify(attributes)} and "${style}" in "${parentStyle}"`, async () => {
      const [image, element] = pair({ ...attributes, src }, style, parentStyle);
      await Promise.all([image.decode(), element.decode()]);
      expect(boxOf(element)).to.eql(boxOf(image));
      expect(boxOf(element.parentNode), 'the parent').to.eql(boxOf(image.parentNode));
      if (!style.includes('padding')) expect(boxOf(canvasOf(element)), 'the canvas').to.eql(boxOf(image));
    });
  }

  it('reserves its space before the picture comes, as soon as it is on the page', async () => {
    const file = await servePixels(noise(60, 40), { hold: true });
    const [, fixed] = pair({ src: file.url, width: 120, height: 80 }, '', '');
    const [, fluid] = pair({ src: file.url, width: 600, height: 400 }, 'max-width: 100%; height: auto', '');
    expect([fixed, fluid].map(boxOf)).to.eql([
      [120, 80],
      [300, 200],
    ]);
    await file.release();
    await Promise.all([fixed.decode(), fluid.decode()]);
    expect([fixed, fluid].map(boxOf)).to.eql([
      [120, 80],
      [300, 200],
    ]);
  });

  it('shrinks to fit a narrow parent, and is not stretched by a flex parent, unlike <img>', async () => {
    const parents = ['width: 30px', 'display: flex; flex-direction: column', 'display: flex; height: 200px'];
    const elements = parents.map((parentStyle) => pair({ src }, '', parentStyle)[1]);
    await Promise.all(elements.map((element) => element.decode()));
    expect(elements.map(boxOf)).to.eql([
      [30, 20],
      [60, 40],
      [60, 40],
    ]);
  });

  it('follows CSS that changes later, on itself or on an ancestor', async () => {
    const [image, element] = pair(
      { src, width: 600, height: 400 },
      '',
      'display: grid; grid-template-columns: 1fr 1fr',
    );
    await Promise.all([image.decode(), element.decode()]);
    for (const picture of [image, element]) picture.style.cssText = 'max-width: 100%; height: auto';
    expect(boxOf(image)).to.eql([150, 100]);
    await until(() => boxOf(element).join() === '150,100');

    const sheet = mount(document.createElement('style'));
    sheet.textContent = '.row { display: flex !important; align-items: center; height: 300px }';
    for (const picture of [image, element]) picture.parentNode.className = 'row';
    const topOf = (picture) => picture.offsetTop - picture.parentNode.offsetTop;
    await until(() => boxOf(element).join() === boxOf(image).join() && topOf(element) === topOf(image));
  });

  it('keeps the picture within its padding and border', async () => {
    const styles = ['', 'box-sizing: border-box', 'box-sizing: border-box; aspect-ratio: 1'];
    const elements = styles.map((style) =>
      create({ src, style: `width: 90px; padding: 10px; border: 5px solid; ${style}` }),
    );
    await Promise.all(elements.map((element) => element.decode()));
    expect(elements.map(canvasOf).map(boxOf)).to.eql([
      [90, 60],
      [60, 40],
      [60, 60],
    ]);
  });

  for (const style of ['', 'height: 100%; width: 100%', 'aspect-ratio: auto', 'display: inline']) {
    it(`keeps the shape of a picture whose ratio is no round number, with "${style}"`, async () => {
      // It is taller than the window, and WebKit would round its ratio to 1/64.
      const element = pair({ src: (await servePixels(noise(60, 2000))).url }, style, 'width: 60px')[1];
      await element.decode();
      expect(boxOf(canvasOf(element))).to.eql([60, 2000]);
    });
  }

  it('fits the picture to a box that max-height has cut', async () => {
    const element = create({ src, style: 'width: 300px; max-height: 80px; object-fit: cover' });
    await element.decode();
    expect(boxOf(canvasOf(element))).to.eql([300, 80]);
  });

  it('passes object-fit and object-position on to the canvas', async () => {
    const element = create({ src, style: 'width: 20px; height: 50px; object-fit: cover; object-position: 10% 20%' });
    await element.decode();
    const { objectFit, objectPosition } = getComputedStyle(canvasOf(element));
    expect([objectFit, objectPosition, ...boxOf(canvasOf(element))]).to.eql(['cover', '10% 20%', 20, 50]);
  });

  it('lays the placeholder over the reserved space', async () => {
    const element = create({ width: 120, height: 80 }, '<div slot="placeholder" style="height: 100%"></div>');
    await element.updateComplete;
    expect([element, element.firstChild].map(boxOf)).to.eql([
      [120, 80],
      [120, 80],
    ]);
  });
});
