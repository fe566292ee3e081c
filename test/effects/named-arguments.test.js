import { expect } from '@open-wc/testing';
import { applyEffect, defineEffect } from '../../src/effects/index.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { invertedWhere } from '../support/masks.js';
import { noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const VIGNETTE = 'radial-gradient(transparent 40%, black)';

describe('named arguments', () => {
  const SAME = [
    ['blur(radius: 2)', 'blur(2)'],
    ['sharpen(2, threshold: 4)', 'sharpen(2, 1, 4)'],
    ['sharpen(threshold: 4, radius: 2)', 'sharpen(2, 1, 4)'],
    ['blur(2, edge: wrap, light: linear)', { name: 'blur(2)', edge: 'wrap', light: 'linear' }],
    ['blur(2, channels: r, g, alpha: keep)', { name: 'blur(2)', channels: 'rg', alpha: 'keep' }],
    [`sepia brightness(30%, mask: ${VIGNETTE})`, ['sepia', { name: 'brightness(30%)', mask: VIGNETTE }]],
    ['blur(mask: url("https://a.test/b:c,d: e.png"))', { name: 'blur', mask: 'url("https://a.test/b:c,d: e.png")' }],
    [
      'blur(mask: url(data:image/png;base64,AA==), edge: wrap)',
      { name: 'blur', mask: 'url(data:image/png;base64,AA==)', edge: 'wrap' },
    ],
    [
      'pixelate(4, region: 1 2 3 4; 5%, 6, 7, 8, edge: wrap)',
      { name: 'pixelate(4)', region: '1 2 3 4; 5% 6 7 8', edge: 'wrap' },
    ],
    ['convolve(-1, 0, 1, bias: 128, divisor: 2)', { name: 'convolve(-1 0 1)', bias: 128, divisor: 2 }],
    ['convolve(kernel: 1 2; 3 4)', 'convolve(1 2; 3 4)'],
    ['convolve(1 1 1 1 1 1 1 1 1;, bias: 0)', 'convolve(1 1 1 1 1 1 1 1 1;)'],
    ['color-matrix(matrix: 0 0 1; 0 1 0; 1 0 0)', 'color-matrix(0 0 1; 0 1 0; 1 0 0)'],
    ['curves(0 0; 255 99, channels: r)', { name: 'curves(0 0; 255 99)', channels: 'r' }],
    ['curves(points: 0 0, 255 99)', 'curves(0 0; 255 99)'],
    ['gradient-map(navy, gold, channels: r)', { name: 'gradient-map(navy, gold)', channels: 'r' }],
    ['gradient-map(colors: navy, gold 80%)', 'gradient-map(navy, gold 80%)'],
    ['drop-shadow(1 2, color: red, blur: 3)', 'drop-shadow(1 2 3 red)'],
    ['drop-shadow(y: 2, x: -1)', 'drop-shadow(-1 2)'],
    ['outline(color: rgb(1, 2, 3), edge: grow)', { name: 'outline(#010203)', edge: 'grow' }],
    ['lut(table: url(film.cube), amount: 50%)', 'lut(url(film.cube), .5)'],
    ['grain(seed: 3)', 'grain(4%, 3)'],
    ['none(edge: wrap)', 'none'],
  ];
  for (const [text, meaning] of SAME) it(`reads ${text}`, () => expect(toSteps(text)).to.eql(toSteps(meaning)));

  it('reads them as people type them', () => {
    const expected = toSteps({ name: 'blur(2)', mask: VIGNETTE, maskMode: 'inverse-alpha', maskOrigin: 'box' });
    for (const text of [
      `blur(2,mask:${VIGNETTE},mask-mode:inverse-alpha,mask-origin:box)`,
      `BLUR(2 Mask : ${VIGNETTE} MASK-MODE: Inverse-Alpha maskorigin: BOX)`,
      `filter: blur(\n  radius: 2;\n  mask: ${VIGNETTE}; /* the middle */\n  maskMode: inverse-alpha;\n  maskOrigin: box;\n);`,
      `blur(2,\u00a0mask:\u00a0${VIGNETTE}, maskMode: inverse-alpha, maskOrigin: box,)`,
    ])
      expect(toSteps(text), text).to.eql(expected);
  });

  it('win over an entry and over the options, for their own effect alone', () => {
    const source = noise(8, 4);
    const list = [{ name: 'invert(region: 0 0 2 4)', region: '4 0 1 4' }, 'invert'];
    const result = applyEffect(source, list, { region: '6 0 2 4' });
    expect(result).to.eql(invertedWhere(source, (x) => x < 2 || x >= 6));
    expect(toSteps('blur(mask: none)', { mask: VIGNETTE })).to.eql(toSteps('blur'));
  });

  for (const [text, ...parts] of [
    ['blur(radus: 2)', 'argument of blur', '"radus"', 'Did you mean "radius"?'],
    ['blur(amount: 2)', 'argument of blur', '"amount"'],
    ['outline(colour: red)', 'Did you mean "color"?'],
    ['blur(2, radius: 3)', 'radius of blur', 'one value'],
    ['blur(edge: wrap, edge: clamp)', 'edge of blur', 'one value'],
    ['outline(red, color: blue)', 'color of outline', 'one value'],
    ['blur(radius:)', 'radius of blur', 'a value'],
    ['blur(radius: , edge: wrap)', 'radius of blur', 'a value'],
    ['blur(radius: 2,5)', 'radius of blur', 'a point for decimals'],
    ['sharpen(amount: 2, 3)', 'amount of sharpen'],
    ['blur(edge: warp)', 'edge', 'Did you mean "wrap"?'],
    ['drop-shadow(x: 1)', 'y of drop-shadow'],
    ['blur(mask: http://a.test/b.png)', 'mask cannot be "http://a.test/b.png"', 'url()'],
    ['blur(__proto__: 1)', '"__proto__"'],
  ])
    it(`refuses ${text}`, () => expectRefusal(() => toSteps(text), 'invalid-effect', ...parts));
});

describe("an array's entry", () => {
  const CURVE = 'curves(0 0; 64 40; 255 255)';
  for (const [entry, text] of [
    [{ name: 'curves', points: '0 0; 64 40; 255 255' }, CURVE],
    [
      {
        name: 'curves',
        points: [
          [0, 0],
          [64, 40],
          [255, 255],
        ],
      },
      CURVE,
    ],
    [{ name: 'curves', points: Uint8Array.of(0, 0, 64, 40, 255, 255) }, CURVE],
    [{ name: 'curves', points: [new DOMPoint(), { x: 64, y: 40 }, '255 255'] }, CURVE],
    [
      { name: 'gradient-map', colors: ['navy', 'rgb(1, 2, 3) 30%', ['gold', '80%']] },
      'gradient-map(navy, #010203 30%, gold 80%)',
    ],
    [{ name: 'drop-shadow', x: 1, y: '-2px', blur: 3, color: 'red' }, 'drop-shadow(1 -2 3 red)'],
    [{ name: 'outline', radius: 2, color: 'white' }, 'outline(2 white)'],
    [{ name: 'lut', table: 'url(film.cube)' }, 'lut(url(film.cube))'],
  ])
    it(`says ${text} by its keys`, () => expect(toSteps([entry])).to.eql(toSteps(text)));

  it('names a key whose value is wrong', () => {
    for (const [entry, part] of [
      [{ name: 'curves', points: 5 }, 'points of curves'],
      [{ name: 'curves', points: [[0, 0], [64], [255, 255, 255]] }, 'point 2 of curves'],
      [
        {
          name: 'curves',
          points: [
            [0, 0],
            [NaN, 1],
          ],
        },
        'point 2 of curves',
      ],
      [{ name: 'gradient-map', colors: {} }, 'colors of gradient-map'],
      [{ name: 'outline', color: 0xffffff }, 'colour of outline'],
    ])
      expectRefusal(() => toSteps([entry]), 'invalid-effect', part);
    expectRefusal(() => toSteps({ name: 'curves', points: Array(1e9) }), 'too-large', 'points of curves');
  });

  it("leaves a number of the options to a page's parameter of the same name", () => {
    defineEffect('own', {
      parameters: { blur: 1, maskOrigin: 1, 'Cut-Off': 1 },
      kernel: (values) => Object.values(values),
    });
    expect(toSteps('drop-shadow(1 1) own(cutoff: 7)', { blur: 5, maskOrigin: 6 })).to.eql(
      toSteps('drop-shadow(1 1) convolve(5 6 7)'),
    );
    expect(toSteps({ name: 'drop-shadow(1 1) own', blur: 5 })).to.eql(toSteps('drop-shadow(1 1) convolve(5 1 1)'));
    expect(toSteps({ name: 'drop-shadow', x: 1, y: 1, blur: 5 })).to.eql(toSteps('drop-shadow(1 1 5)'));
  });
});
