import { expect } from '@open-wc/testing';
import { probeStyles } from '../../src/element/watching/style-probe.ts';
import { canvasOf, create, mount, servePixels, shownPixels } from '../support/element.js';
import { halvesPng } from '../support/files.js';
import { openFrame } from '../support/frame.js';
import { flat } from '../support/pixels.js';
import { serve } from '../support/serve.js';
import { record, rejection, sleep, until } from '../support/waiting.js';

const nextFrame = () => new Promise(requestAnimationFrame);
const addStyle = (textContent) => mount(Object.assign(document.createElement('style'), { textContent }), document.head);
const redOf = (element) => shownPixels(element)?.data[0];

/** How many pixels of the first row are neither black nor white. A box of radius r leaves 2r at an edge. */
function greysOf(element) {
  const { data = [], width = 0 } = shownPixels(element) ?? {};
  return data.slice(0, 4 * width).filter((level, at) => at % 4 === 0 && level > 0 && level < 255).length;
}

describe('an effect from CSS', () => {
  let red;
  let halves;
  before(async () => {
    red = (await servePixels(flat(8, 8, [200, 0, 0, 255]))).url;
    halves = (await serve(await halvesPng(400, 40, [0, 0, 0], [255, 255, 255]))).url;
  });

  it('wins over the attributes, and gives way to them when it is gone', async () => {
    const element = create({
      src: red,
      effect: 'brightness',
      amount: 0.5,
      style: '--picture-effect: invert; --picture-amount: 100%',
    });
    await element.decode();
    expect(redOf(element)).to.equal(55);
    element.style.removeProperty('--picture-effect');
    await until(() => redOf(element) === 200);
    element.style.removeProperty('--picture-amount');
    await until(() => redOf(element) === 100);
    expect([element.effect, element.amount]).to.eql(['brightness', 0.5]);
  });

  for (const [style, expected] of [
    ['--picture-effect: "invert"', 55],
    ['--picture-effect: brightness(0.5) /* dark */ invert', 155],
    ['--level: 25%; --picture-effect: brightness(var(--level))', 50],
    ['--picture-effect: brightness; --picture-amount: calc(1 / 4)', 50],
    ['--picture-effect: brightness; --picture-amount: -1', 0],
    // The weight of red in red is 0.213 − 0.787 at half a turn, and so clipped. A whole turn changes nothing.
    ['--picture-effect: hue-rotate; --picture-angle: 0.5turn', 0],
    ['--picture-effect: hue-rotate; --picture-angle: -1turn', 200],
    ['--picture-effect: none', 200],
  ]) {
    it(`reads ${style}`, async () => {
      const element = create({ src: red, effect: 'no-such-effect', style });
      const events = record(element);
      await element.decode();
      expect([redOf(element), events.types]).to.eql([expected, ['picture-loaded', 'modified-picture-loaded']]);
    });
  }

  it('counts CSS pixels, in any unit, unless resolution says otherwise', async () => {
    const element = create({
      src: halves,
      effect: 'blur',
      width: 100,
      style: 'font-size: 10px; --picture-radius: 0.5em',
    });
    await element.decode();
    expect([canvasOf(element).width, greysOf(element)]).to.eql([100, 10]);
    element.resolution = 'natural';
    await element.decode();
    expect([canvasOf(element).width, greysOf(element)]).to.eql([400, 10]);
  });

  it('leaves the resolution alone where only an amount is set', async () => {
    const element = create({ src: halves, effect: 'invert', width: 100, style: '--picture-amount: 1' });
    await element.decode();
    expect(canvasOf(element).width).to.equal(400);
  });

  it('follows a class on an ancestor, and a media query', async () => {
    const sheet = addStyle('.dim { --picture-effect: brightness(0.5) } .dimmer { --picture-effect: brightness(0.25) }');
    const parent = mount(document.createElement('div'));
    const element = parent.appendChild(create({ src: red }));
    await element.decode();
    for (const [className, expected] of [
      ['dim', 100],
      ['dimmer', 50],
      ['', 200],
      ['dim', 100],
    ]) {
      parent.className = className;
      await until(() => redOf(element) === expected);
    }
    sheet.media = 'print';
    await until(() => redOf(element) === 200);
  });

  it('is waited for by decode() in the same task as the change', async () => {
    const element = create({ src: red });
    await element.decode();
    element.style.setProperty('--picture-effect', 'invert');
    expect((await element.getImageData()).data[0]).to.equal(55);
  });

  for (const [property, effect, keyframes, read, values] of [
    ['--picture-radius', 'blur', ['0px', '20px'], greysOf, [10, 20, 30]],
    ['--picture-amount', 'brightness', ['0', '1'], redOf, [50, 100, 150]],
    ['--picture-amount', 'brightness', ['0%', '100%'], redOf, [50, 100, 150]],
    // 200 × (0.213 + 0.787 × cos − 0.213 × sin), at 20°, 40° and 60°.
    ['--picture-angle', 'hue-rotate', ['0deg', '80deg'], redOf, [176, 136, 84]],
  ]) {
    const step = async (element, animation) => {
      animation.pause();
      for (const [index, value] of values.entries()) {
        animation.currentTime = 25_000 * (index + 1);
        await until(() => read(element) === value);
      }
    };
    const src = () => (effect === 'blur' ? halves : red);

    it(`follows a transition of ${property} to ${keyframes[1]}`, async () => {
      const element = create({
        src: src(),
        effect,
        style: `${property}: ${keyframes[0]}; transition: ${property} 100s linear`,
      });
      await element.decode();
      element.style.setProperty(property, keyframes[1]);
      await step(element, element.getAnimations()[0]);
    });

    it(`follows an ancestor's animation of ${property} to ${keyframes[1]}`, async () => {
      const parent = mount(document.createElement('div'));
      const element = parent.appendChild(create({ src: src(), effect }));
      await element.decode();
      await step(element, parent.animate({ [property]: keyframes }, 100_000));
    });
  }

  it('follows keyframes that change the effect itself', async function () {
    // Firefox starts no transition for an animated value, and text has no size to observe.
    if (CSS.supports('-moz-appearance: none')) this.skip();
    const element = create({ src: red });
    await element.decode();
    const animation = element.animate({ '--picture-effect': ['invert', 'brightness(0.5)'] }, 100_000);
    await until(() => redOf(element) === 55);
    animation.currentTime = 60_000;
    await until(() => redOf(element) === 100);
  });

  it('follows a change that starts no transition of its own, as when one is still running', async () => {
    const element = create({ src: red });
    element.style.setProperty('--picture-effect', 'invert');
    await until(() => element.status === 'ready' && redOf(element) === 55);
    await sleep(100);
    // The overlap lasts a frame and cannot be arranged, so the start is hidden from the element.
    element.shadowRoot.addEventListener('transitionrun', (event) => event.stopPropagation(), { capture: true });
    element.style.setProperty('--picture-effect', 'brightness(0.5)');
    await until(() => redOf(element) === 100);
  });

  it('ends a running transition at its last value', async () => {
    const element = create({
      src: halves,
      effect: 'blur',
      style: '--picture-radius: 12px; transition: --picture-radius 0.3s',
    });
    await element.decode();
    element.style.setProperty('--picture-radius', '3px');
    await element.getAnimations()[0].finished;
    await until(() => greysOf(element) === 6);
  });

  it('does no work while nothing changes, and keeps its own transitions from the page', async () => {
    const element = create({ src: red, style: '--picture-effect: invert' });
    await element.decode();
    const heard = [];
    for (const type of ['transitionrun', 'transitionend']) element.addEventListener(type, () => heard.push(type), true);
    element.style.setProperty('--picture-effect', 'brightness(0.5)');
    await until(() => redOf(element) === 100);
    await sleep(300);
    element.addController({ hostUpdate: () => heard.push('update') });
    await sleep(300);
    expect(heard).to.eql([]);
  });

  for (const [rule, attributes, expected] of [
    ['{ --picture-effect: invert } picture-filter:state(ready) { --picture-effect: brightness(0.5) }', {}, 100],
    [':state(error) { --picture-effect: invert }', { effect: 'blurr' }, 55],
  ]) {
    it(`comes to rest under picture-filter${rule}`, async () => {
      addStyle(`picture-filter${rule}`);
      const element = create({ src: red, ...attributes });
      await until(() => redOf(element) === expected);
      await sleep(200);
      const events = record(element);
      await sleep(200);
      expect([events.types, redOf(element)]).to.eql([[], expected]);
    });
  }

  it('raises no error in the window where a change resizes the element', async () => {
    const element = create({ src: halves, effect: 'blur', radius: 10, edge: 'grow' });
    await element.decode();
    await sleep(100);
    element.style.setProperty('--picture-radius', '4px');
    // The test runner fails a test for any error that reaches the window.
    await until(() => element.offsetWidth === 400);
    await sleep(100);
  });

  describe('never shows the bare picture', () => {
    /** The red level at the end of each frame, until the picture is inverted. */
    async function levelsPainted(element) {
      const levels = new Set();
      while (!levels.has(55))
        levels.add(
          await nextFrame()
            .then(() => sleep())
            .then(() => redOf(element)),
        );
      return [...levels].filter(Boolean);
    }

    it('where the effect is set during the job', async () => {
      const element = create({ src: red });
      const levels = [];
      element.addEventListener('modified-picture-loaded', () => levels.push(redOf(element)));
      element.addEventListener('picture-loaded', async () => {
        await element.updateComplete;
        await element.updateComplete;
        element.style.setProperty('--picture-effect', 'invert');
      });
      await element.decode();
      expect(levels).to.eql([55]);
    });

    it('where it loaded out of the document', async () => {
      addStyle('picture-filter { --picture-effect: invert }');
      const element = Object.assign(document.createElement('picture-filter'), { src: red });
      await element.decode();
      expect(await levelsPainted(mount(element))).to.eql([55]);
    });

    it('where the effect was set under display: none', async () => {
      const element = create({ src: red, hidden: '' });
      await element.decode();
      await nextFrame();
      element.style.setProperty('--picture-effect', 'invert');
      element.hidden = false;
      expect(await levelsPainted(element)).to.eql([55]);
    });

    it('where the effect was set while it was hidden within one frame', async () => {
      const element = create({ src: red, style: '--picture-effect: sepia(0)' });
      await element.decode();
      await sleep(100);
      element.hidden = true;
      element.getBoundingClientRect();
      element.style.setProperty('--picture-effect', 'invert');
      element.hidden = false;
      await until(() => redOf(element) === 55);
    });

    for (const style of ['', '--picture-effect: none', '--picture-effect: none; --picture-angle: 9deg']) {
      it(`in the frame in which an effect follows "${style}"`, async () => {
        const element = create({ src: red, style });
        await element.decode();
        await sleep(100);
        await nextFrame();
        element.style.setProperty('--picture-effect', 'invert');
        await sleep();
        expect(redOf(element)).not.to.equal(200);
      });
    }

    it('where the effect is mistyped', async () => {
      const element = create({ src: red, style: '--picture-effect: invrt' });
      element.addEventListener('picture-error', (event) => event.preventDefault());
      expect((await rejection(element.decode())).message).to.include('Did you mean "invert"?');
      expect(shownPixels(element)).to.equal(null);
      element.style.setProperty('--picture-effect', 'invert');
      await until(() => redOf(element) === 55);
    });
  });
});

describe('an invalid effect from CSS', () => {
  for (const size of [{}, { width: 60, height: 40 }]) {
    it(`fires only picture-error on an element that is still loading, with the size ${JSON.stringify(size)}`, async () => {
      const { view, create, escaped } = await openFrame();
      view.console.warn = () => {};
      const file = await servePixels(flat(6, 4, [200, 0, 0, 255]), { hold: true });
      const element = create({ src: file.url, alt: 'A cat', ...size });
      const events = record(element);
      await sleep(100);
      element.style.setProperty('--picture-effect', 'nonsense');
      await until(() => events.length);
      await sleep(200);
      expect([events.types, escaped]).to.eql([['picture-error'], []]);
      await file.release();
    });
  }
});

describe('a browser that does not know allow-discrete', () => {
  it('keeps the transitions that tell of a new colour scheme', () => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(probeStyles.cssText.replaceAll('allow-discrete', 'not-known-here'));
    expect(sheet.cssRules[0].style.transitionDuration).to.equal('1ms');
  });
});
