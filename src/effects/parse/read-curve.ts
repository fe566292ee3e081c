import { clamp } from '../../engine/numbers.js';
import { throwInvalid } from './errors.js';
import { readNumber } from './read-number.js';
import { splitRows } from './read-rows.js';

/** Points that are closer than this count as one level, since the slope between them could overflow. */
const SMALLEST_GAP = 1e-9;

interface Point {
  x: number;
  y: number;
}

function readPoints(text: string): Point[] {
  const rows = splitRows('curves', text);
  // One row may hold all the points, as in "0 0, 255 255".
  const pairs = rows.length === 1 ? rows[0].flatMap((_, i) => (i % 2 ? [] : [rows[0].slice(i, i + 2)])) : rows;
  if (pairs.length < 2) throwInvalid('curves', text, 'two or more points, as in curves(0 0; 64 40; 255 255)');
  let before = -1;
  return pairs.map((pair, index) => {
    const subject = `point ${index + 1} of curves`;
    const [x, y] = pair.map((cell) => readNumber(subject, cell, { min: 0 }));
    if (pair.length !== 2 || x > 255 || y > 255) throwInvalid(subject, pair.join(' '), 'two levels from 0 to 255');
    if (x < before + SMALLEST_GAP) {
      throwInvalid(subject, pair.join(' '), `a first level above ${before}, as points go in order`);
    }
    before = x;
    return { x, y };
  });
}

/** The slope at each point, by Fritsch and Butland's rule, with the ends of Moler's `pchip`. */
function slopesAt(points: Point[]): number[] {
  const widths = points.slice(1).map(({ x }, i) => x - points[i].x);
  const chords = points.slice(1).map(({ y }, i) => (y - points[i].y) / widths[i]);
  if (chords.length === 1) return [chords[0], chords[0]];
  const endSlope = (end: number, inner: number): number => {
    const slope = chords[end] + ((chords[end] - chords[inner]) * widths[end]) / (widths[end] + widths[inner]);
    // Between 0 and three times its chord, the slope cannot make the curve overshoot.
    return chords[end] && chords[end] * clamp(slope / chords[end], 0, 3);
  };
  return points.map((_, i) => {
    if (i === 0) return endSlope(0, 1);
    if (i === chords.length) return endSlope(i - 1, i - 2);
    if (chords[i - 1] * chords[i] <= 0) return 0;
    const left = 2 * widths[i] + widths[i - 1];
    const right = widths[i] + 2 * widths[i - 1];
    return (left + right) / (left / chords[i - 1] + right / chords[i]);
  });
}

/** Reads the points of `curves`, and gives the monotone cubic (PCHIP) through them, flat beyond the ends. */
export function readCurve(text: string): (level: number) => number {
  const points = readPoints(text);
  const slopes = slopesAt(points);
  return (level) => {
    const next = points.findIndex(({ x }) => x > level);
    if (next <= 0) return points.at(next)!.y;
    const [from, to] = [points[next - 1], points[next]];
    const width = to.x - from.x;
    const t = (level - from.x) / width;
    const bend = width * t * (1 - t) * (slopes[next - 1] * (1 - t) - slopes[next] * t);
    return from.y + (to.y - from.y) * t * t * (3 - 2 * t) + bend;
  };
}
