import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { noise } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

const source = noise(12, 9);
const apply = (effect, options) => applyEffect(source, effect, options);
const show = (value) => (typeof value === 'number' ? String(value) : JSON.stringify(value));

/** A test for each of `forms`: `run` gives for it what it gives for `clean`. */
function sameAs(clean, forms, run) {
  for (const form of forms) it(`reads ${show(form)} as ${show(clean)}`, () => expect(run(form)).to.eql(run(clean)));
}

describe('an effect as people type it', () => {
  sameAs('blur', [' Blur ', 'blur()', 'blur( )', '\ufeffblur\r\n', 'none blur', ['blur'], { name: 'BLUR' }], apply);
  sameAs('blur(2)', ['BLUR( 2px )', 'blur (2)', 'blur(2PX);', 'blur(\u00a02)'], apply);
  sameAs('blur(2) sepia(0.6)', ['blur(2)sepia(60%)', 'blur(2), sepia(.6)', 'blur(2)\n\tsepia(3/5)'], apply);
  sameAs(
    'motion-blur(2 90)',
    [
      'motion-blur(2,90)',
      'motion-blur(2px , 90deg)',
      'motion-blur(2, 90°)',
      'motion-blur(2 .25turn)',
      'motion-blur(2 100grad)',
    ],
    apply,
  );
  sameAs('none', ['', ' ', null, undefined, 'NONE', []], apply);

  for (const [typed, meant] of [
    ['blurr', 'blur'],
    ['greyscale', 'grayscale'],
    ['gaussianBlur', 'gaussian-blur'],
    ['gaussian', 'gaussian-blur'],
  ]) {
    it(`suggests ${meant} for ${typed}`, () =>
      expectRefusal(() => apply(typed), 'invalid-effect', `"${typed}"`, `Did you mean "${meant}"?`));
  }

  it('lists the effects, and suggests none, for a name that is like no other', () => {
    expect(() => apply('posterize')).to.throw(/^Unknown effect "posterize"\. Use one of: none, blur, .*hue-rotate/);
  });

  for (const name of ['constructor', '__proto__', 'toString', 'hasOwnProperty']) {
    it(`knows no effect, option or unit named ${name}`, () => {
      expectRefusal(() => apply(name), 'invalid-effect', `Unknown effect "${name}"`);
      expectRefusal(() => apply('blur', { [name]: 1 }), 'invalid-effect', `Unknown option "${name}"`);
      expectRefusal(() => apply(`blur(1${name})`), 'invalid-effect', name);
    });
  }

  for (const [effect, quoted] of [
    ['blur(2,5)', '"2,5"'],
    ['sharpen(1,5 2)', '"1,5 2"'],
    ['sharpen(,2)', '",2"'],
    ['sharpen(1,,2)', '"1,,2"'],
    ['sobel(1)', '"1"'],
    ['none(1)', '"1"'],
    ['blur(2', '"blur(2"'],
    ['blur 2', '"2"'],
    ['blur(50vw)', '"50vw"'],
    ['sepia(2px)', '"2px"'],
    ['sepia(-10%)', '"-10%"'],
    ['unsharp-mask(7.9)', '"7.9"'],
    ['pixelate(0)', '"0"'],
    [',', '","'],
    [7, '"7"'],
    [[{ radius: 2 }], 'radius'],
    [[null], '"null"'],
  ]) {
    it(`refuses ${show(effect)}`, () => expectRefusal(() => apply(effect), 'invalid-effect', quoted));
  }

  it('quotes markup as the text that it is', () => {
    expectRefusal(() => apply('<b>blur</b>'), 'invalid-effect', '"<b>blur</b>"');
  });

  it('cuts a long value short in the message', () => {
    expect(() => apply('blur', { radius: 'x'.repeat(5000) })).to.throw(/^.{1,100}…".{1,100}$/);
  });
});

describe('a radius as people type it', () => {
  const blur = (radius) => apply('blur', { radius });
  sameAs(2, [' 2 ', '2.0', '2.', '2px', '2 px', '+2', '2e0', '20E-1', '4/2'], blur);
  sameAs(1, ['', '  ', null, undefined], blur);
  sameAs(0, ['0', '-0', '0px'], blur);

  for (const radius of ['2,5', 'two', '-1', '2em', NaN, Infinity, '0x10', '1 000', '1/0', '2²', '1.2.3', true, [2]]) {
    it(`refuses ${show(radius)}, and quotes it`, () => {
      expectRefusal(
        () => blur(radius),
        'invalid-effect',
        'radius',
        `"${Array.isArray(radius) ? '[2]' : radius}"`,
        'a number of 0 or more',
      );
    });
  }
});

describe('a kernel as people type it', () => {
  const convolve = (kernel) => apply('convolve', { kernel });
  const rows = [
    [1, 2, 3],
    [-4, 5, 6],
    [7, 8, 9],
  ];
  const forms = [
    '1,2,3;-4,5,6;7,8,9',
    '1, 2, 3,\n-4, 5, 6,\n7, 8, 9,',
    '1\t2\t3\r\n-4\t5\t6\r\n\r\n7\t8\t9\r\n',
    '1 2 3\r-4 5 6\r7 8 9',
    '1 2 3 -4 5 6 7 8 9',
    '1,2,3 -4,5,6 7,8,9',
    '[1 2 3\n-4 5 6\n7 8 9]',
    JSON.stringify(rows),
    JSON.stringify(rows, null, 2),
    JSON.stringify(rows.flat()),
    JSON.stringify(rows.map((row) => row.map(String))),
    '"1","2","3"\r\n"-4","5","6"\r\n"7","8","9"',
    '1 2 3;\n-4 5 6;\n7 8 9;',
    '[[ 1.  2.  3.]\n [-4.  5.  6.]\n [ 7.  8.  9.]]',
    '1 2 3; \u22124 5 6; 7 8 9',
    '1\u00a02\u00a03;\u00a0-4\u202f5 6; 7 8 9;',
    rows,
    rows.flat(),
    Float32Array.from(rows.flat()),
    rows.map((row) => Int8Array.from(row)),
  ];
  sameAs('1 2 3; -4 5 6; 7 8 9', forms, convolve);
  sameAs('1 1 1; 1 1 1; 1 1 1', ['1/9 '.repeat(9), '1e-1 '.repeat(9)], convolve);

  it('reads the same kernel in parentheses', () =>
    expect(apply(`convolve(${JSON.stringify(rows)})`)).to.eql(convolve(rows)));

  it('names the row that is ragged', () => {
    expectRefusal(() => convolve('1 2 3; 4 5; 7 8 9'), 'invalid-effect', 'row 2', '"4 5"', '3 numbers');
    expectRefusal(() => convolve([[1], [2], [3, 4]]), 'invalid-effect', 'row 3');
  });

  it('names the row of a weight that is no number', () => {
    expectRefusal(() => convolve('1 2; 3 x'), 'invalid-effect', 'row 2', '"x"');
    expectRefusal(() => convolve('1,,2'), 'invalid-effect', 'row 1');
    expectRefusal(() => convolve([[1, NaN]]), 'invalid-effect', '"NaN"');
  });

  it('refuses commas that may be decimal points', () => {
    expectRefusal(() => convolve('0,25 0,5 0,25'), 'invalid-effect', '"0,25 0,5 0,25"', 'a point for decimals');
    expectRefusal(() => convolve('0,5\t1\t0,5'), 'invalid-effect', 'a point for decimals');
  });

  it("refuses a spreadsheet's semicolons between cells, which would read as one column", () => {
    for (const kernel of ['1;2;1\r\n2;4;2\r\n1;2;1\r\n', '0,5; 0,5\n;\n1,5; 1,5']) {
      expectRefusal(() => convolve(kernel), 'invalid-effect', '";" ends a row');
    }
  });

  sameAs([[1], [2], [3]], ['1;2;3', '1;\n2;\n3;', '1\n2\n3'], convolve);

  it('refuses a decimal comma in quotes', () =>
    expectRefusal(() => convolve('"0,5","1"'), 'invalid-effect', 'a point for decimals'));

  it('asks for a kernel where there is none', () => {
    for (const kernel of [undefined, ';', [], [[]], 3, {}])
      expectRefusal(() => convolve(kernel), 'invalid-effect', 'rows of numbers');
  });
});

describe('options as people type them', () => {
  sameAs('mirror', [' Mirror ', 'MIRROR'], (edge) => apply('blur(2)', { edge }));
  sameAs('rb', ['BR', 'r, b', ' r b '], (channels) => apply('invert', { channels }));
  const forms = [
    '3px,0,6px,9px',
    '25% 0% 50% 100%;',
    '[[3, 0, 6, 9]]',
    '3 0 3 9\r\n6 0 3 9',
    [3, 0, 6, 9],
    [['25%', 0, 6, 9]],
    new DOMRect(3, 0, 6, 9),
    [{ x: 3, y: 0, width: 6, height: 9 }],
  ];
  sameAs('3 0 6 9', [...forms, '3,0,3,9\n,,,\n"6","0","3","9"'], (region) => apply('invert', { region }));

  for (const [options, ...parts] of [
    [{ edge: 'miror' }, '"miror"', 'Did you mean "mirror"?', 'clamp, mirror, wrap, transparent, keep, crop, grow'],
    [{ alpha: 0.5 }, '"0.5"', 'auto, keep, opaque'],
    [{ light: 'gamma' }, '"gamma"', 'srgb, linear'],
    [{ channels: 'rgba' }, '"rgba"'],
    [{ channels: 'red' }, '"red"'],
    [{ region: '1 2 3' }, '"1 2 3"', 'x y width height'],
    [{ region: '1,5 2 3' }, '"1,5 2 3"'],
    [{ region: '0 0 -4 4' }, 'width', '"-4"'],
    [{ region: '0 0 4em 4' }, '"4em"'],
    [{ region: { x: 0, y: 0, w: 1, h: 1 } }, 'width of region'],
    [{ region: ';' }, '";"'],
    [{ raduis: 2 }, '"raduis"', 'Did you mean "radius"?'],
    [2, 'options', '"2"'],
  ]) {
    it(`refuses ${show(options)}`, () => expectRefusal(() => apply('blur', options), 'invalid-effect', ...parts));
  }
});
