// The rectangle of a crop or a region. Its values are x, y, width and height, in %.
import { clamp } from '../settings/numbers.js';
import type { Point } from '../settings/types.js';
import { CORNER_NAMES, cornerLabel, type Handle, pathThrough, type Shape, toPercent, toShare } from './shape.js';

type Values = readonly string[];

const SMALLEST_SIDE = 0.01;
/** Which way each corner lies from the opposite one. */
const DIRECTIONS: Point[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];

/** What the element keeps: the part that is on the picture, and of that the largest centred one with the ratio. */
function keptPart(values: Values, ratio: number | undefined): { middle: Point; extent: Point } {
  const [x, y, width, height] = values.map(toShare);
  const [left, right, top, bottom] = [x, x + width, y, y + height].map((side) => clamp(side, 0, 1));
  const [across, down] = [Math.max(0, right - left), Math.max(0, bottom - top)];
  return {
    middle: [(left + right) / 2, (top + bottom) / 2],
    extent: ratio ? [Math.min(across, down * ratio), Math.min(down, across / ratio)] : [across, down],
  };
}

/** The rectangle from a corner that stays, towards a point. It never leaves the picture, or turns inside out. */
function stretch(anchor: Point, direction: Point, to: Point, ratio: number | undefined): Values {
  const wanted = [0, 1].map((axis) => (to[axis] - anchor[axis]) * direction[axis]);
  const room = [0, 1].map((axis) => (direction[axis] > 0 ? 1 - anchor[axis] : anchor[axis]));
  let [width, height] = [0, 1].map((axis) => clamp(wanted[axis], SMALLEST_SIDE, room[axis]));
  if (ratio) {
    width = clamp((wanted[0] + wanted[1] * ratio) / 2, SMALLEST_SIDE, Math.min(room[0], room[1] * ratio));
    height = width / ratio;
  }
  const [x, y] = [width, height].map((side, axis) => Math.max(0, anchor[axis] - (direction[axis] > 0 ? 0 : side)));
  return [x, y, width, height].map(toPercent);
}

/** `ratio` holds the width to that many times the height, both in shares of the picture's sides. */
export function rectangleShape(values: Values, ratio?: number): Shape<Values> {
  const { middle, extent } = keptPart(values, ratio);
  const corners = DIRECTIONS.map(([x, y]): Point => [middle[0] + (x * extent[0]) / 2, middle[1] + (y * extent[1]) / 2]);
  const whole: Handle<Values> = {
    name: 'whole',
    label: 'The whole rectangle',
    position: middle,
    extent,
    movedTo: (point) =>
      [...extent.map((side, axis) => clamp(point[axis] - side / 2, 0, 1 - side)), ...extent].map(toPercent),
  };
  const handles = corners.map((position, index): Handle<Values> => ({
    name: CORNER_NAMES[index],
    label: cornerLabel(index),
    position,
    movedTo: (point) => stretch(corners[(index + 2) % 4], DIRECTIONS[index], point, ratio),
  }));
  return { guides: `${pathThrough(...corners)}Z`, handles: [whole, ...handles] };
}
