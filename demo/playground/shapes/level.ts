// The grid of `rotate`: its lines are those that the turn makes level and upright. Its value is the angle in degrees.
import type { Point, Size } from '../settings/types.js';
import { type Handle, pathThrough, type Shape } from './shape.js';

const KEY_DEGREES = 0.1;
/** On each side of the middle, within half the picture's diagonal. */
const GRID_LINES = 6;

/** To a tenth, from -180 to 180. */
const toAngle = (degrees: number): string => String(Number((degrees - 360 * Math.round(degrees / 360)).toFixed(1)));

export function levelShape(angle: string, { width, height }: Size): Shape<string> {
  const degrees = Number(angle);
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((-degrees * Math.PI) / 180));
  /** The point that ends up so many pixels right of and below the middle. */
  const pointAt = (right: number, below: number): Point => [
    0.5 + (right * cos - below * sin) / width,
    0.5 + (right * sin + below * cos) / height,
  ];
  const reach = Math.hypot(width, height) / 2;
  const lines = Array.from({ length: 2 * GRID_LINES + 1 }, (_, index) => {
    const offset = reach * (index / GRID_LINES - 1);
    const level = pathThrough(pointAt(-reach, offset), pointAt(reach, offset));
    return level + pathThrough(pointAt(offset, -reach), pointAt(offset, reach));
  });
  const arm = 0.45 * Math.min(width / Math.abs(cos), height / Math.abs(sin));
  const handle = (name: string, side: number): Handle<string> => ({
    name,
    label: `The ${name} end of the horizon`,
    position: pointAt(side * arm, 0),
    movedTo: ([x, y]) => toAngle((-Math.atan2(side * (y - 0.5) * height, side * (x - 0.5) * width) * 180) / Math.PI),
    stepped: ([right, down]) => toAngle(degrees + KEY_DEGREES * (right - side * down)),
  });
  return { guides: lines.join(''), handles: [handle('left', -1), handle('right', 1)] };
}
