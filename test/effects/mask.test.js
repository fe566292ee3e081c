import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { layOutGradient } from '../../src/engine/gradient.ts';
import { channelRows, flat, paint } from '../support/pixels.js';
import { differences, drawHtml } from './browser-css.js';
import { expectRefusal } from './expect-refusal.js';

const maskOf = (mask, options, scale) => toSteps('invert', { mask, ...options }, scale)[0].mask;

/** Inverting black gives 255 × the mask's strength. */
const strengths = (width, height, options) =>
  channelRows(applyEffect(flat(width, height, [0, 0, 0, 255]), 'invert', options));

describe('the option mask', () => {
  it('leaves no mask on the step for none or a blank', () => {
    for (const mask of ['none', ' NONE ', '', null, undefined])
      expect(toSteps('blur', { mask })[0]).not.to.have.property('mask');
    expect(toSteps([{ name: 'blur', mask: 'none' }], { mask: 'url(a.png)' })[0]).not.to.have.property('mask');
  });

  for (const [pasted, plain] of [
    ['radial-gradient(at 50%25%,#0000 10%20%,#000)', 'radial-gradient(at 50% 25%, #0000 10% 20%, #000)'],
    ['linear-gradient(to right in srgb, #0000, #000)', 'linear-gradient(to right, #0000, #000)'],
    ['linear-gradient(in srgb, #0000, #000)', 'linear-gradient(#0000, #000)'],
    ['linear-gradient(in\n  srgb, #0000, #000)', 'linear-gradient(#0000, #000)'],
    ['-webkit-mask-image: url(a.png);\nmask-image: url("b;mask:c.png");', 'url(b;mask:c.png)'],
  ]) {
    it(`reads ${pasted} as ${plain}`, () => expect(maskOf(pasted)).to.eql(maskOf(plain)));
  }

  const svg = `data:image/svg+xml,<svg a='b)' c="d"><style>/* e */</style></svg>`;
  for (const [text, address] of [
    ['url(Masks/A.png)', 'Masks/A.png'],
    [' URL( "a b.png" ) ', 'a b.png'],
    ["mask-image: url('a).png');", 'a).png'],
    ['url(copy (1).png)', 'copy (1).png'],
    ["url(it's,;/*.png)", "it's,;/*.png"],
    ['url(data:image/png;base64,AA//+A==)', 'data:image/png;base64,AA//+A=='],
    [`url("${svg.replaceAll('"', '\\"')}")`, svg],
    ['url("caf\\e9 .png")', 'café.png'],
  ]) {
    it(`finds the address in ${text}`, () =>
      expect(maskOf(text)).to.eql({ shape: 'picture', mode: 'alpha', input: { is: 'address', address } }));
  }

  it('takes a data: address of any length', () => {
    const address = `data:image/png;base64,${'A'.repeat(3e6)}`;
    expect(maskOf(`url("${address}")`).input.address === address).to.equal(true);
  });

  it('passes an object on without reading it', () => {
    const value = new Proxy({}, { get: () => expect.fail('read') });
    const { mode, input } = maskOf(value, { maskMode: 'Luminance' });
    expect([mode, input.is, input.value === value]).to.eql(['luminance', 'given', true]);
  });

  for (const [mask, ...parts] of [
    ['a.png', '"a.png"', 'url()'],
    ['url()', 'an address'],
    ['url("a.png)', 'an address'],
    ['url(a.png), url(b.png)', 'one linear-gradient()'],
    [3, '"3"'],
    [true, '"true"'],
    ['conic-gradient(red, blue)', 'conic', 'radial-gradient()'],
    ['repeating-linear-gradient(red, blue 9px)', 'repeating'],
    ['linear-gradient(red, blue', 'linear-gradient()'],
    ['linear-gradient()', 'a colour of mask'],
    ['url(#m)', '#m', 'a whole picture'],
    ['url(shapes.svg?v=2#m)', 'shapes.svg', 'a whole picture'],
    ['linear-gradient(to right in oklab, red, blue)', 'in oklab', 'colour space'],
    ['linear-gradient(to middle, red, blue)', '"to middle"'],
    ['linear-gradient(to left right, red, blue)', '"to left right"'],
    ['linear-gradient(9px, red, blue)', '"9px"', 'deg'],
    ['linear-gradient(top, red, blue)', '"top"'],
    ['linear-gradient(red, blak)', '"blak"'],
    ['linear-gradient(red 2em, blue)', '"2em"'],
    ['linear-gradient(red 1% 2% 3%, blue)', 'at most two positions'],
    ['linear-gradient(red, 10%, 20%, blue)', '"20%"'],
    ['linear-gradient(red 12,5%, blue)', '"12"', 'a point for decimals'],
    ['linear-gradient(red 0.2, blue 0.8)', '"0.2"', 'a unit'],
    ['radial-gradient(circle 40, red, blue)', '"40"', 'a unit'],
    ['linear-gradient(red,, blue)', '""'],
    ['radial-gradient(circle 50%, red, blue)', '"circle 50%"'],
    ['radial-gradient(ellipse 9px, red, blue)', '"ellipse 9px"'],
    ['radial-gradient(circle 1px 2px, red, blue)', '"circle 1px 2px"'],
    ['radial-gradient(-9px, red, blue)', '"-9px"'],
    ['radial-gradient(at top 9px, red, blue)', '"top 9px"'],
    ['radial-gradient(at left right, red, blue)', '"left right"'],
    ['radial-gradient(at, red, blue)', 'centre'],
  ]) {
    it(`refuses ${mask}`, () => expectRefusal(() => maskOf(mask), 'invalid-effect', ...parts));
  }

  it('refuses an unknown mode', () =>
    expectRefusal(() => maskOf('none', { maskMode: 'luminosity' }), 'invalid-effect', 'maskMode', 'alpha, luminance'));

  it('limits stops and lengths', () => {
    const withStops = (count) => maskOf(`linear-gradient(${Array(count).fill('red')})`);
    expect(withStops(256).stops).to.have.length(256);
    expectRefusal(() => withStops(257), 'too-large', 'at most 256');
    expectRefusal(() => maskOf('radial-gradient(1e7px, red, blue)'), 'too-large', '"1e7px"');
  });
});

describe("a gradient's layout", () => {
  const layOut = (mask, options, scale) => layOutGradient(maskOf(mask, options, scale), { width: 200, height: 100 });

  it('scales pixels, and not percentages', () => {
    expect(layOut('radial-gradient(10px 20% at 5px 10%, red 5px, transparent 80%)', {}, 2)).to.eql({
      isRadial: true,
      x: 10,
      y: 10,
      xScale: 1 / 20,
      yScale: 1 / 20,
      points: [
        { place: 0.5, strength: 1 },
        { place: 0.8, strength: 0 },
      ],
    });
  });

  it('does not change at all across a gradient towards a side', () => {
    expect(Math.abs(layOut('linear-gradient(red, transparent)').xScale)).to.equal(0);
    expect(Math.abs(layOut('linear-gradient(270deg, red, transparent)').yScale)).to.equal(0);
  });

  it('takes luma × alpha as the strength under luminance', () => {
    const { points } = layOut('linear-gradient(white, black, rgb(0 255 0 / 50%))', { maskMode: 'luminance' });
    expect([points[0].strength, points[1].strength]).to.eql([1, 0]);
    expect(points[2].strength).to.be.closeTo(0.7152 / 2, 1e-6);
  });

  it("follows a hint's curve to within half a level", () => {
    for (const hint of [0.05, 0.3, 0.8, 0.99]) {
      const { points } = layOut(`linear-gradient(transparent, ${100 * hint}%, red)`);
      for (const [index, to] of points.slice(1).entries()) {
        const [place, strength] = ['place', 'strength'].map((key) => (points[index][key] + to[key]) / 2);
        if (place > 1e-6)
          expect(strength, `hint ${hint}`).to.be.closeTo(place ** (Math.log(0.5) / Math.log(hint)), 0.5 / 255);
      }
    }
  });
});

describe('a gradient mask in applyEffect', () => {
  const [WIDTH, HEIGHT] = [96, 60];

  for (const gradient of [
    'linear-gradient(white, black)',
    'linear-gradient(to left, white 10%, black 70px)',
    'linear-gradient(to top right, white, black)',
    'linear-gradient(to left bottom, white 30%, black 70%)',
    'linear-gradient(33deg, white -20%, gray, black 150%)',
    'linear-gradient(-0.3turn, black, white, black 80%, gray, white)',
    'linear-gradient(to right, white 25% 50%, black 25%, white calc(100% - 12px))',
    'linear-gradient(to right, white, transparent, rgb(255 255 255 / 50%))',
    'linear-gradient(90deg,rgb(255,255,255)20%,#000)',
    'radial-gradient(white, black)',
    'radial-gradient(circle, white, black)',
    'radial-gradient(closest-side at 30% 40%, white, black)',
    'radial-gradient(closest-corner at 30px 20px, white, black)',
    'radial-gradient(farthest-side circle at top left, white 10px, black)',
    'radial-gradient(circle closest-corner at -20px 130%, white, black 300%)',
    'radial-gradient(ellipse farthest-side at bottom, white -50%, black)',
    'radial-gradient(40px at right 10px bottom 25%, white, black)',
    'radial-gradient(50% 30px at center right, white 5px, black)',
  ]) {
    it(`is the browser's ${gradient}`, async () => {
      const html = `<div style="height: ${HEIGHT}px; background: ${gradient}, black"></div>`;
      const expected = channelRows(await drawHtml(html, WIDTH, HEIGHT)).flat();
      const actual = strengths(WIDTH, HEIGHT, { mask: gradient, maskMode: 'luminance' }).flat();
      // Browsers dither gradients.
      const { largest, mean } = differences(actual, expected);
      expect(largest).to.be.at.most(2);
      expect(mean).to.be.below(0.75);
    });
  }

  it('changes at once where a hint lies on a stop, or before it', () => {
    for (const hint of ['50%', '30%'])
      expect(strengths(4, 1, { mask: `linear-gradient(90deg, #0000 50%, ${hint}, red)` })).to.eql([[0, 0, 255, 255]]);
    expect(strengths(4, 1, { mask: 'linear-gradient(90deg, #0000, 50%, red 50%)' })).to.eql([[0, 0, 255, 255]]);
  });

  // These follow CSS Images, from which browsers depart.
  it('draws a circle without radius as a tiny one', () =>
    expect(strengths(3, 1, { mask: 'radial-gradient(circle 0px, transparent, red 5px)' })).to.eql([[51, 0, 51]]));

  it('draws an ellipse without width as a mirrored line, and one without height as its last stop', () => {
    expect(strengths(4, 1, { mask: 'radial-gradient(0 9px, transparent, red 2.5px)' })).to.eql([[153, 51, 51, 153]]);
    expect(strengths(3, 1, { mask: 'radial-gradient(9px 0, transparent, red)' })).to.eql([[255, 255, 255]]);
  });
});

describe('a picture mask in applyEffect', () => {
  const mask = paint(2, 1, (x) => (x ? [255, 255, 255, 51] : [0, 0, 0, 255]));

  it('gives its alpha or its luminance, from either kind of bytes', () => {
    expect(strengths(2, 1, { mask })).to.eql([[255, 51]]);
    expect(strengths(2, 1, { mask: { ...mask, data: Uint8Array.from(mask.data) }, maskMode: 'luminance' })).to.eql([
      [0, 51],
    ]);
  });

  it('must be pixels', () => {
    for (const faulty of [{}, [], new Blob(), { ...mask, width: 3 }, { ...mask, data: new Float32Array(8) }])
      expectRefusal(() => strengths(2, 1, { mask: faulty }), 'invalid-effect', 'mask', '{ data, width, height }');
  });

  it('is not loaded from an address', () =>
    expectRefusal(() => strengths(2, 1, { mask: 'url(a.png)' }), 'invalid-effect', 'a.png', '{ data, width, height }'));
});
