// The four corners of `perspective`. Its values are the x and y of each, in %.
import { clamp } from '../settings/numbers.js';
import type { Point } from '../settings/types.js';
import { CORNER_NAMES, cornerLabel, pathThrough, type Shape, toPercent, toShare } from './shape.js';

type Values = readonly string[];

/** Keeps three corners clear of one line. */
const LEAST_TURN = 0.001;

const toCorners = (values: Values): Point[] =>
  CORNER_NAMES.map((_, index) => [toShare(values[2 * index]), toShare(values[2 * index + 1])]);

/** Whether the outline turns clockwise at every corner, as the element demands. */
function isConvex(values: Values): boolean {
  const corners = toCorners(values);
  return corners.every(([x0, y0], index) => {
    const [[x1, y1], [x2, y2]] = [corners[(index + 1) % 4], corners[(index + 2) % 4]];
    return (x1 - x0) * (y2 - y1) - (y1 - y0) * (x2 - x1) > LEAST_TURN;
  });
}

export function cornersShape(values: Values): Shape<Values> {
  const corners = toCorners(values);
  const outline = `${pathThrough(...corners)}Z`;
  const handles = corners.map((position, index) => ({
    name: CORNER_NAMES[index],
    label: cornerLabel(index),
    position,
    movedTo(point: Point): Values {
      const moved = values.toSpliced(2 * index, 2, ...point.map((share) => toPercent(clamp(share, 0, 1))));
      // Corners that were typed wrong can still be dragged apart.
      return isConvex(moved) || !isConvex(values) ? moved : values;
    },
  }));
  return { guides: outline, kept: outline, handles };
}
