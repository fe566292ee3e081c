import { expect } from '@open-wc/testing';
import { expectAccurate, maxError } from './accuracy.js';
import { channelRows, flat, grey, makeStep, noise, paint, pixelAt } from './pixels.js';
import { reference } from './reference.js';

const run = (pixels, operation) => reference(pixels, makeStep(operation));
const levels = (rows, operation) => channelRows(run(grey(rows), operation));
const FROM_TWO_LEFT = {
  kind: 'kernel',
  width: 5,
  height: 1,
  weights: [1, 0, 0, 0, 0],
  divisor: 1,
  bias: 0,
  keepsFlat: true,
};

describe('the reference, against sums done on paper', () => {
  const dot = [[0, 0, 255, 0, 0]];
  const worked = [
    ['a fractional box', dot, { kind: 'box', radius: 1.5 }, [[32, 64, 64, 64, 32]]],
    ['a Gaussian', dot, { kind: 'gaussian', sigma: 0.5 }, [[0, 27, 201, 27, 0]]],
    ['a horizontal line', dot, { kind: 'line', radius: 1, degrees: 0 }, [[0, 85, 85, 85, 0]]],
    ['a vertical line', dot, { kind: 'line', radius: 1, degrees: 90 }, dot],
    ['a disc', dot, { kind: 'disc', radius: 1 }, [[0, 51, 153, 51, 0]]],
    ['sobel', [[0, 0, 10, 10]], { kind: 'sobel' }, [[0, 40, 40, 0]]],
    ['a median', [[1, 9, 2, 8]], { kind: 'median', radius: 1 }, [[1, 2, 8, 8]]],
    ['blocks, rounded half up', [[1, 2, 9]], { kind: 'blocks', size: 2 }, [[2, 2, 9]]],
    ['a clamped edge', [[1, 2, 3]], FROM_TWO_LEFT, [[1, 1, 1]]],
    ['a mirrored edge', [[1, 2, 3]], { ...FROM_TWO_LEFT, edge: 'mirror' }, [[2, 1, 1]]],
    ['a wrapped edge', [[1, 2, 3]], { ...FROM_TWO_LEFT, edge: 'wrap' }, [[2, 3, 1]]],
    ['a kept edge', [[1, 2, 3, 4, 5]], { ...FROM_TWO_LEFT, edge: 'keep' }, [[1, 2, 1, 4, 5]]],
    ['a cropped edge', [[1, 2, 3, 4, 5]], { ...FROM_TWO_LEFT, edge: 'crop' }, [[1]]],
    ['linear light', [[255, 255, 0, 0]], { kind: 'box', radius: 1, light: 'linear' }, [[255, 213, 156, 0]]],
  ];
  for (const [name, rows, operation, expected] of worked) {
    it(`computes ${name}`, () => expect(levels(rows, operation)).to.eql(expected));
  }

  it('weighs colour by alpha', () => {
    const source = paint(8, 1, (x) => (x < 4 ? [100, 100, 100, 255] : [0, 0, 0, 0]));
    expect(pixelAt(run(source, { kind: 'box', radius: 1 }), 4, 0)).to.eql([100, 100, 100, 85]);
  });
});

describe('expectAccurate', () => {
  const source = noise(9, 7);
  const check =
    (operation, offBy, pixels = source) =>
    () => {
      const result = run(pixels, operation);
      result.data[0] += result.data[0] < 128 ? offBy : -offBy;
      expectAccurate(result, pixels, makeStep(operation));
    };

  it('allows a whole-number box no error', () => {
    expect(check({ kind: 'box', radius: 2 }, 0)).not.to.throw();
    expect(check({ kind: 'box', radius: 2 }, 1)).to.throw('exact');
  });

  it('allows a Gaussian 1 level, and 2 above σ 4', () => {
    expect(check({ kind: 'gaussian', sigma: 4 }, 1)).not.to.throw();
    expect(check({ kind: 'gaussian', sigma: 4 }, 2)).to.throw('within 1');
    expect(check({ kind: 'gaussian', sigma: 5 }, 2)).not.to.throw();
    expect(check({ kind: 'gaussian', sigma: 5 }, 3)).to.throw('within 2');
  });

  it('allows no error in a kept edge or a flat picture', () => {
    expect(check({ kind: 'gaussian', sigma: 1, edge: 'keep' }, 1)).to.throw('as it was');
    expect(check({ kind: 'gaussian', sigma: 1 }, 1, flat(3, 3, [9, 9, 9, 128]))).to.throw('exact');
  });

  it('measures colour by how much of it shows', () => {
    expect(maxError(flat(1, 1, [0, 0, 0, 51]), flat(1, 1, [10, 0, 0, 51]))).to.equal(2);
  });
});
