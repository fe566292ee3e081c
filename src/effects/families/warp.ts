// Geometry that turns or distorts the picture.

import { scaleSize, type Size } from '../../base/pixels.js';
import { modulo, roundToBits } from '../../engine/numbers.js';
import { quarterTurn } from '../../engine/plan/shapes.js';
import type { Geometry } from '../../engine/step.js';
import { type Point, readCorners } from '../parse/read-corners.js';
import { type GeometryEntry, warnOfFractions } from './entry.js';

/** Absorbs the error of a sine or a product, where a length is whole on paper. */
const TOLERANCE = 1e-6;

function rotation(degrees: number, { width, height }: Size, crops: boolean): Geometry {
  const quarters = Math.round(degrees / 90);
  if (Math.abs(degrees - 90 * quarters) < 1e-9) return quarterTurn(modulo(quarters, 4));
  const [cos, sin] = [Math.cos, Math.sin].map((of) => roundToBits(of((degrees * Math.PI) / 180), 40));
  const across = width * Math.abs(cos) + height * Math.abs(sin);
  const down = width * Math.abs(sin) + height * Math.abs(cos);
  const share = Math.min(width / across, height / down);
  const [resultWidth, resultHeight] = crops
    ? [width, height].map((side) => Math.floor(side * share + TOLERANCE) || 1)
    : [across, down].map((side) => Math.ceil(side - TOLERANCE));
  // Both pictures have their middle at ½, ½.
  const row = (x: number, y: number, side: number): number[] => {
    const [perX, perY] = [(x * resultWidth) / side, (y * resultHeight) / side];
    return [perX, perY, (1 - perX - perY) / 2];
  };
  const matrix = [...row(cos, sin, width), ...row(-sin, cos, height), 0, 0, 1];
  return { kind: 'warp', size: { width: resultWidth, height: resultHeight }, matrix, hasGround: !crops };
}

/** The projective mapping of the unit square onto a quadrilateral, as Heckbert solves it. */
function perspective(corners: Point[], { width, height }: Size): Geometry {
  const [[x0, y0], [x1, y1], [x2, y2], [x3, y3]] = corners;
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const determinant = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - skewY * (x3 - x2)) / determinant;
  const h = (skewY * (x1 - x2) - skewX * (y1 - y2)) / determinant;
  const row = (first: number, right: number, below: number, side: number): number[] =>
    [right - first + g * right, below - first + h * below, first].map((term) => term / side);
  const [top, right, bottom, left] = corners.map(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % 4];
    // Browsers differ in the last digit of `hypot`.
    return Math.sqrt((nextX - x) * (nextX - x) + (nextY - y) * (nextY - y));
  });
  const isOutside = (at: number, side: number): boolean => at < -TOLERANCE || at > side + TOLERANCE;
  return {
    kind: 'warp',
    size: scaleSize({ width: Math.max(top, bottom), height: Math.max(left, right) }, 1),
    matrix: [...row(x0, x1, x3, width), ...row(y0, y1, y3, height), g, h, 1],
    hasGround: corners.some(([x, y]) => isOutside(x, width) || isOutside(y, height)),
  };
}

export const WARPS: Record<string, GeometryEntry> = {
  rotate: {
    parameters: { angle: 0 },
    reshape: ({ angle }, { size, options }) => rotation(angle % 360, size, options.edge === 'crop'),
  },
  perspective: {
    keys: ['corners'],
    splitArguments: (corners) => ({ corners }),
    reshape(_, { lookup, size, isGuess }) {
      const corners = readCorners(lookup('corners'), size, isGuess);
      if (!isGuess && corners!.flat().every((place) => Math.abs(place) <= 1)) warnOfFractions('perspective');
      return corners ? perspective(corners, size) : quarterTurn(0);
    },
  },
};
