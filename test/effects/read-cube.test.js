import { expect } from '@open-wc/testing';
import { applyEffect } from '../../src/effects/index.ts';
import { readCube } from '../../src/effects/parse/read-cube.ts';
import { toSteps } from '../../src/effects/to-steps.ts';
import { flat, pixelAt } from '../support/pixels.js';
import { expectRefusal } from './expect-refusal.js';

/** Swaps red and blue, and halves green. */
const ROWS = ['0 0 0', '0 0 1', '0 0.5 0', '0 0.5 1', '1 0 0', '1 0 1', '1 0.5 0', '1 0.5 1'];
const withHeader = (...lines) => [...lines, ...ROWS, ''].join('\n');
const PLAIN = withHeader('LUT_3D_SIZE 2');

describe('a .cube file', () => {
  const expected = {
    dimensions: 3,
    size: 2,
    domainMin: [0, 0, 0],
    domainMax: [1, 1, 1],
    values: Float32Array.from(ROWS.flatMap((row) => [...row.split(' '), 0])),
  };

  for (const [name, text] of Object.entries({
    'nothing else': PLAIN,
    'a title': withHeader('TITLE "Film #2, 1 2 3"', 'LUT_3D_SIZE 2'),
    "Blackmagic's title": withHeader('BMD_TITLE Film to video', 'LUT_3D_SIZE 2'),
    'the range of a table that it lacks': withHeader('LUT_1D_INPUT_RANGE 0 2', 'LUT_3D_SIZE 2'),
    comments: withHeader('# LUT_3D_SIZE 9', 'LUT_3D_SIZE 2 # small', '#').replace('0 0 1', '0 0 1 # red\n  #1 1 1'),
    CRLF: PLAIN.replaceAll('\n', '\r\n'),
    CR: PLAIN.replaceAll('\n', '\r'),
    'a BOM': `\ufeff${PLAIN}`,
    tabs: PLAIN.replaceAll(' ', '\t'),
    'blank lines and padding': PLAIN.replaceAll('\n', ' \n\n\t '),
    'no last line end': PLAIN.trim(),
    exponents: PLAIN.replaceAll('0.5', '5.0E-01').replaceAll(' 1', ' +1e0'),
    'lower case': withHeader('title "a"', 'lut_3d_size 2'),
    'a domain': withHeader('DOMAIN_MIN 0.0 0.0 0.0', 'LUT_3D_SIZE 2', 'DOMAIN_MAX 1 1 1'),
    'an input range': withHeader('LUT_3D_SIZE 2', 'LUT_3D_INPUT_RANGE 0.0 1.0'),
  })) {
    it(`is read with ${name}`, () => expect(readCube(text)).to.eql(expected));
  }

  it('may have one dimension, and a domain of its own', () => {
    expect(readCube('LUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE -1 2\n0 -0.5 0\n1 2 3')).to.eql({
      dimensions: 1,
      size: 2,
      domainMin: [-1, -1, -1],
      domainMax: [2, 2, 2],
      values: Float32Array.of(0, -0.5, 0, 0, 1, 2, 3, 0),
    });
    expect(readCube(withHeader('LUT_3D_SIZE 2', 'DOMAIN_MAX 1 2 3')).domainMax).to.eql([1, 2, 3]);
  });

  for (const [name, text, code, ...parts] of [
    ['no text', '', 'invalid-effect', 'LUT_3D_SIZE'],
    ['a web page', '\n<!doctype html>', 'invalid-effect', 'line 2', '<!doctype html>', '.cube'],
    ['no size', withHeader('# a'), 'invalid-effect', 'line 2', 'LUT_3D_SIZE'],
    ['too few rows', PLAIN.replace('1 0 1\n', ''), 'invalid-effect', '7 rows', '8 rows'],
    ['too many rows', `${PLAIN}1 1 1`, 'invalid-effect', 'line 10', '8 rows'],
    ['a short row', PLAIN.replace('0 0 1', '0 0'), 'invalid-effect', 'line 3', '"0 0"'],
    ['a long row', PLAIN.replace('0 0 1', '0 0 1 1').replaceAll('\n', '\r\n'), 'invalid-effect', 'line 3', '"0 0 1 1"'],
    ['decimal commas', PLAIN.replaceAll('.', ','), 'invalid-effect', 'line 4', '"0 0,5 0"', 'point for decimals'],
    ['a broken number', PLAIN.replace('0.5', '0.5.1'), 'invalid-effect', 'line 4', '0.5.1'],
    ['NaN', PLAIN.replace('0 0 1', 'nan 0 1'), 'invalid-effect', 'line 3', 'nan'],
    ['infinity as old C programs print it', PLAIN.replace('0 0 1', '0 0 1.#INF'), 'invalid-effect', 'line 3', '1.#INF'],
    ['such a domain', withHeader('DOMAIN_MAX 1 1 1.#INF', 'LUT_3D_SIZE 2'), 'invalid-effect', 'line 1', '1.#INF'],
    ['a hex number', PLAIN.replace('0 0 1', '0 0 0x1'), 'invalid-effect', 'line 3', '0x1'],
    ['a no-break space for a number', PLAIN.replace('0 0 1', '0 0 \u00a0'), 'invalid-effect', 'line 3'],
    ['a huge number', PLAIN.replace('0.5', '1e99'), 'too-large', 'line 4'],
    ['size 1', 'LUT_3D_SIZE 1\n0 0 0', 'invalid-effect', 'line 1', '2 or more'],
    ['size 2.5', 'LUT_3D_SIZE 2.5', 'invalid-effect', 'line 1', 'whole'],
    ['size 129 and no rows', 'LUT_3D_SIZE 129', 'invalid-effect', '2146689 rows'],
    ['size 130', '#\nLUT_3D_SIZE 130', 'too-large', 'line 2', '129'],
    ['65537 entries in one dimension', 'LUT_1D_SIZE 65537', 'too-large', '65536'],
    ['no rows for its shaper', withHeader('LUT_1D_SIZE 2', 'LUT_3D_SIZE 2'), 'invalid-effect', '8 rows', '10 rows'],
    ['a size given twice', withHeader('LUT_3D_SIZE 2', 'LUT_3D_SIZE 2'), 'invalid-effect', 'line 2', 'once'],
    ['a size after a row', `${PLAIN}LUT_1D_SIZE 2`, 'invalid-effect', 'line 10', 'before the first row'],
    ['a value for a flag', withHeader('LUT_IN_VIDEO_RANGE 0', 'LUT_3D_SIZE 2'), 'invalid-effect', 'line 1', 'alone'],
    ['a short domain', withHeader('DOMAIN_MIN 0 0', 'LUT_3D_SIZE 2'), 'invalid-effect', 'line 1', '3 numbers'],
    ['an empty domain', withHeader('LUT_3D_SIZE 2', 'DOMAIN_MIN 0 1 0'), 'invalid-effect', 'line 2', 'above'],
    ['an unknown keyword', withHeader('LUT_3D_SIZE 2', 'LUT_IN_LOG_RANGE'), 'invalid-effect', 'line 2', 'LOG'],
  ]) {
    it(`is refused with ${name}`, () => expectRefusal(() => readCube(text), code, ...parts));
  }
});

describe('lut', () => {
  const source = flat(1, 1, [200, 100, 40, 255]);

  it('names its table, by address or as text, without parsing it', () => {
    expect(toSteps('lut(url("a (1), b.cube"), 50%) sepia', { table: 'a', light: 'linear' })[0]).to.deep.include({
      input: { is: 'address', address: 'a (1), b.cube' },
      amount: 0.5,
      light: 'srgb',
    });
    expect(toSteps('lut(3)', { table: 'a' })[0]).to.deep.include({ input: { is: 'given', value: 'a' }, amount: 1 });
  });

  it('refuses anything else as its table', () => {
    expectRefusal(() => toSteps('lut'), 'invalid-effect', 'lut(url(', 'option table');
    expectRefusal(() => toSteps('lut(film.cube)'), 'invalid-effect', '"film.cube"', 'lut(url(');
    expectRefusal(() => toSteps('lut', { table: new Blob() }), 'invalid-effect', '"Blob"', 'text');
  });

  it('applies the text that applyEffect is given, each time', () => {
    expect(pixelAt(applyEffect(source, 'lut', { table: PLAIN }), 0, 0)).to.eql([40, 50, 200, 255]);
    expect(pixelAt(applyEffect(source, 'lut(50%)', { table: PLAIN }), 0, 0)).to.eql([120, 75, 120, 255]);
    const table = 'LUT_1D_SIZE 2\n1 1 1\n0 0 0';
    expect(pixelAt(applyEffect(source, 'lut', { table }), 0, 0)).to.eql([55, 155, 215, 255]);
    expectRefusal(() => applyEffect(source, 'lut', { table: `${table} 0` }), 'invalid-effect', 'line 3');
  });

  const IDENTITY = ['0 0 0', '1 0 0', '0 1 0', '1 1 0', '0 0 1', '1 0 1', '0 1 1', '1 1 1'];
  const CUBE = ['LUT_3D_SIZE 2', ...IDENTITY];
  const LINE = ['LUT_1D_SIZE 2', '0 0 0', '1 1 1'];
  const shaped = (...rows) => [`LUT_1D_SIZE ${rows.length}`, 'LUT_3D_SIZE 2', ...rows, ...IDENTITY];
  const toVideo = (level) => Math.round((255 * (64 + (876 * level) / 255)) / 1023);
  const IN_VIDEO_RANGE = [255, 128, 0].map(toVideo);
  const [IN, OUT] = ['LUT_IN_VIDEO_RANGE', 'LUT_OUT_VIDEO_RANGE'];

  for (const [name, lines, colour, expected] of [
    ['a shaper', shaped('1 0 0', '0 1 0.5'), [200, 100, 40], [55, 100, 20]],
    ["a shaper's range", ['LUT_1D_INPUT_RANGE 0 2', ...shaped('0 0 0', '1 1 1')], [200, 100, 40], [100, 50, 20]],
    ['a domain, before the shaper', ['DOMAIN_MAX 2 1 4', ...shaped('0 0 0', '1 1 1')], [200, 100, 40], [100, 100, 10]],
    [
      'a shaper beyond 0 and 1',
      ['LUT_3D_INPUT_RANGE -4 4', ...shaped('-4 -4 0', '4 4 4')],
      [200, 100, 51],
      [200, 100, 153],
    ],
    // Rounded to a byte between the tables, each of these would be 0 or 255.
    [
      'a shaper with small values',
      ['LUT_3D_INPUT_RANGE 0 0.001', ...shaped('0 0 0', '0.001 0.001 0.001')],
      [200, 100, 40],
      [200, 100, 40],
    ],
    ['the 3D range beside a 1D table alone', ['LUT_3D_INPUT_RANGE 0 2', ...LINE], [255, 128, 0], [255, 128, 0]],
    ['the 1D range beside a 3D table alone', ['LUT_1D_INPUT_RANGE 0 2', ...CUBE], [255, 128, 0], [255, 128, 0]],
    ...Object.entries({ '1D': LINE, '3D': CUBE, both: shaped('0 0 0', '1 1 1') }).flatMap(([kind, table]) => [
      [`video range in and out, for ${kind}`, [IN, OUT, ...table], [255, 128, 0], [255, 128, 0]],
      [`video range in, for ${kind}`, [IN, ...table], [255, 128, 0], IN_VIDEO_RANGE],
      [`video range out, for ${kind}`, [OUT, ...table], [250, 200, 10], [255, 215, 0]],
    ]),
  ]) {
    it(`follows ${name}`, () => {
      const result = applyEffect(flat(5, 1, [...colour, 255]), 'lut', { table: lines.join('\n') });
      for (let x = 0; x < 5; x++) expect(pixelAt(result, x, 0)).to.eql([...expected, 255]);
    });
  }

  it('is not loaded by applyEffect', () =>
    expectRefusal(() => applyEffect(source, 'lut(url(a.cube))'), 'invalid-effect', 'a.cube', 'option table'));
});
