// Where a linear mask lies on a picture of some size.
import { rounded } from '../settings/numbers.js';
import type { LinearMask, Point, Size } from '../settings/types.js';
import { pathThrough, type Shape, toPercent, toShare } from './shape.js';

/** CSS's gradient line runs through the middle, and is just long enough for 0% and 100% to touch two corners. */
function gradientLine(angle: string, { width, height }: Size): { sin: number; cos: number; length: number } {
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((Number(angle) * Math.PI) / 180));
  return { sin, cos, length: Math.abs(width * sin) + Math.abs(height * cos) };
}

/** The point at `place` % along the line, and `aside` of its length to the right of it. */
function pointAt(angle: string, place: string, aside: number, size: Size): Point {
  const { sin, cos, length } = gradientLine(angle, size);
  const along = toShare(place) - 0.5;
  return [
    0.5 + ((along * sin + aside * cos) * length) / size.width,
    0.5 + ((aside * sin - along * cos) * length) / size.height,
  ];
}

/** The reverse of `pointAt`. */
function placeOf(angle: string, [x, y]: Point, size: Size): { place: string; aside: number } {
  const { sin, cos, length } = gradientLine(angle, size);
  const [right, down] = [((x - 0.5) * size.width) / length, ((y - 0.5) * size.height) / length];
  return { place: toPercent(0.5 + right * sin - down * cos), aside: right * cos + down * sin };
}

/** The gradient that runs from one point to another. */
function between(from: Point, to: Point, size: Size): LinearMask {
  const radians = Math.atan2((to[0] - from[0]) * size.width, (from[1] - to[1]) * size.height);
  const angle = rounded(((radians * 180) / Math.PI + 360) % 360);
  const [start, end] = [from, to].map((point) => placeOf(angle, point, size));
  return { angle, start: start.place, end: end.place, aside: start.aside };
}

/** A path across the whole picture, through the points at `place`. */
function guide(angle: string, place: string, size: Size): string {
  const reach = Math.hypot(size.width, size.height) / gradientLine(angle, size).length / 2;
  return pathThrough(pointAt(angle, place, -reach, size), pointAt(angle, place, reach, size));
}

export function linearShape({ angle, start, end, aside }: LinearMask, size: Size): Shape<LinearMask> {
  const [from, to] = [start, end].map((place) => pointAt(angle, place, aside, size));
  return {
    guides: guide(angle, start, size) + guide(angle, end, size),
    handles: [
      { name: 'start', label: 'Where the effect starts', position: from, movedTo: (point) => between(point, to, size) },
      { name: 'end', label: 'Where the effect is full', position: to, movedTo: (point) => between(from, point, size) },
    ],
  };
}
