// The four corners of `perspective`.

import type { Size } from '../../base/pixels.js';
import { throwInvalid } from './errors.js';
import { readLength } from './read-number.js';
import { listAsText, splitRows } from './read-rows.js';

export type Point = readonly [x: number, y: number];

const SUBJECT = 'corners of perspective';
const EXPECTED = 'four of "x y", split by ";", clockwise from the top left';

/** For each corner, the sine of the angle by which the outline turns there. It is positive for clockwise. */
function turnsOf(corners: Point[]): number[] {
  return corners.map(([x, y], index) => {
    const [[beforeX, beforeY], [afterX, afterY]] = [corners.at(index - 1)!, corners[(index + 1) % 4]];
    const [inX, inY, outX, outY] = [x - beforeX, y - beforeY, afterX - x, afterY - y];
    return (inX * outY - inY * outX) / (Math.hypot(inX, inY) * Math.hypot(outX, outY)) || 0;
  });
}

function faultOf(corners: Point[]): string | undefined {
  const turns = turnsOf(corners);
  if (turns.some((turn) => Math.abs(turn) < 1e-9)) return 'three of them lie on a line';
  const backwards = turns.filter((turn) => turn < 0).length;
  return [
    undefined,
    'one lies inside the others',
    'their sides cross',
    'one lies inside the others',
    'they run anticlockwise',
  ][backwards];
}

/** In pixels of a picture of that size. Undefined where the size is a guess, and decides whether they are valid. */
export function readCorners(value: unknown, size: Size, isGuess: boolean): Point[] | undefined {
  const text = listAsText(SUBJECT, '; ', value);
  const rows = splitRows(SUBJECT, text);
  const cells = rows.flat();
  if (cells.length !== 8 || (rows.length > 1 && rows.some((row) => row.length !== 2))) {
    throwInvalid(SUBJECT, text, EXPECTED);
  }
  const lengths = cells.map((cell) => readLength('a corner of perspective', cell, 1));
  if (isGuess && lengths.some(({ pixels }) => pixels) && lengths.some(({ fraction }) => fraction)) return undefined;
  const places = lengths.map(
    ({ pixels, fraction }, index) => pixels + fraction * (index % 2 ? size.height : size.width),
  );
  const corners = [0, 2, 4, 6].map((index): Point => [places[index], places[index + 1]]);
  const fault = faultOf(corners);
  return fault ? throwInvalid(SUBJECT, text, `${EXPECTED}. Here ${fault}`) : corners;
}
