// CSS gradients as plain data, and where they lie on a picture, by the rules of CSS Images.

import type { Area, Size } from '../base/pixels.js';
import type { Length } from './length.js';
import { roundToBits } from './numbers.js';

export interface GradientStop {
  /** From 0 to 1. */
  strength: number;
  /** Undefined for a stop that CSS places between its neighbours. */
  position?: Length | undefined;
  /** Where the strength is halfway from the stop before to this one. */
  hint?: Length | undefined;
}

export interface LinearGradient {
  shape: 'linear';
  /** Degrees clockwise from upwards, or the corner that it goes to, as −1 or 1 for x and for y. */
  direction: number | readonly [x: number, y: number];
  stops: GradientStop[];
}

export interface RadialGradient {
  shape: 'radial';
  centre: readonly [x: Length, y: Length];
  /** Its radii, or how far it reaches. */
  size: readonly [x: Length, y: Length] | { isCircle: boolean; isClosest: boolean; isToCorner: boolean };
  stops: GradientStop[];
}

export type Gradient = (LinearGradient | RadialGradient) & {
  /** Set where it is to follow the part of the picture that an element shows. */
  followsBox?: true;
  /** The part of the step's source that it is laid out on. The default is all of it. */
  area?: Area;
};

export interface GradientPoint {
  readonly place: number;
  readonly strength: number;
}

/**
 * A gradient on a picture of some size. The point (x, y), where pixel 0 has its middle at 0.5, has the offsets
 * u = (x − `x`) × `xScale` and v = (y − `y`) × `yScale`. Its place is u + v, or √(u² + v²) if `isRadial`.
 */
export interface GradientLayout {
  readonly isRadial: boolean;
  readonly x: number;
  readonly y: number;
  readonly xScale: number;
  readonly yScale: number;
  /**
   * One or more, in order of place. The strength is linear between them, and flat beyond the ends.
   * Of several at one place, the last holds from there on.
   */
  readonly points: readonly GradientPoint[];
}

/** The straight pieces that stand for the curve of a hint. */
const HINT_PIECES = 32;
/** CSS draws a radius of 0 as a very small one. With this one, the squares of offsets still fit in float32. */
const SMALLEST_RADIUS = 2 ** -20;

/** Drops the last digits of a sine or a power, in which browsers differ. It also makes sin(180°) exactly 0. */
function dropLastDigits(value: number): number {
  return roundToBits(value, 30);
}

function toPixels({ pixels, fraction }: Length, whole: number): number {
  return pixels + fraction * whole;
}

/** The points between two stops, on CSS's curve through half of the change at the place `hint`. */
function hintPoints(from: GradientPoint, to: GradientPoint, hint: number): GradientPoint[] {
  const span = to.place - from.place;
  if (!span) return [];
  // The curve has become a step, which no slanted piece could follow.
  if (hint <= from.place) return [{ ...to, place: from.place }];
  const power = -2 * Math.log2(Math.min(1, (hint - from.place) / span));
  // With the change growing as t², all pieces are about equally far from the curve.
  return Array.from({ length: HINT_PIECES - 1 }, (_, index) => {
    const t = (index + 1) / HINT_PIECES;
    return {
      place: Math.min(to.place, from.place + span * dropLastDigits(t ** power)),
      strength: from.strength + (to.strength - from.strength) * t * t,
    };
  });
}

/** Places stops on a line of `length` pixels, which goes from place 0 to place 1. */
export function layOutStops(stops: readonly GradientStop[], length: number): GradientPoint[] {
  // No stop or hint lies before an earlier one.
  let furthest = -Infinity;
  const placeOf = (position: Length | undefined): number | undefined =>
    position && (furthest = Math.max(furthest, position.pixels / length + position.fraction));
  const placed = stops.map(({ strength, position, hint }, index) => {
    const isEnd = index === 0 || index === stops.length - 1;
    const end = isEnd ? { pixels: 0, fraction: Math.sign(index) } : undefined;
    return { strength, hint: placeOf(hint), place: placeOf(position ?? end) };
  });

  const points: GradientPoint[] = [];
  for (const [index, { strength, hint, place }] of placed.entries()) {
    const before = points[points.length - 1];
    // Stops without a position share the way to the next stop or hint that has one.
    let next = index;
    while (placed[next].place === undefined && placed[next + 1].hint === undefined) next++;
    const end = placed[next].place ?? placed[next + 1].hint!;
    const shares = next - index + (placed[next].place === undefined ? 2 : 1);
    const start = hint ?? before?.place;
    const point = { place: place ?? start + (end - start) / shares, strength };
    if (hint !== undefined) points.push(...hintPoints(before, point, hint));
    points.push(point);
  }
  return points;
}

function layOutLinear({ direction, stops }: LinearGradient, { width, height }: Size): GradientLayout {
  // Towards a corner, the lines of equal strength are parallel to the diagonal between its neighbours.
  const [dx, dy] =
    typeof direction === 'number'
      ? [Math.sin((direction * Math.PI) / 180), -Math.cos((direction * Math.PI) / 180)].map(dropLastDigits)
      : [direction[0] * height, direction[1] * width];
  const span = Math.abs(dx) * width + Math.abs(dy) * height;
  return {
    isRadial: false,
    // The corner that it comes from has place 0, and the opposite one place 1.
    x: dx < 0 ? width : 0,
    y: dy < 0 ? height : 0,
    xScale: dx / span,
    yScale: dy / span,
    points: layOutStops(stops, span / Math.sqrt(dx * dx + dy * dy)),
  };
}

function radiiOf(size: RadialGradient['size'], x: number, y: number, { width, height }: Size): number[] {
  if (!('isCircle' in size)) return [toPixels(size[0], width), toPixels(size[1], height)];
  const pick = size.isClosest ? Math.min : Math.max;
  const dx = pick(Math.abs(x), Math.abs(width - x));
  const dy = pick(Math.abs(y), Math.abs(height - y));
  if (!size.isCircle) return size.isToCorner ? [dx * Math.SQRT2, dy * Math.SQRT2] : [dx, dy];
  const radius = size.isToCorner ? Math.sqrt(dx * dx + dy * dy) : pick(dx, dy);
  return [radius, radius];
}

function layOutRadial({ centre, size, stops }: RadialGradient, picture: Size): GradientLayout {
  const x = toPixels(centre[0], picture.width);
  const y = toPixels(centre[1], picture.height);
  const [xRadius, yRadius] = radiiOf(size, x, y, picture).map((radius) => Math.max(radius, SMALLEST_RADIUS));
  const points = layOutStops(stops, xRadius);
  // In CSS, an ellipse without height shows only its last stop.
  const isFlat = yRadius === SMALLEST_RADIUS && xRadius > yRadius;
  return { isRadial: true, x, y, xScale: 1 / xRadius, yScale: 1 / yRadius, points: isFlat ? points.slice(-1) : points };
}

export function layOutGradient(gradient: Gradient, { width, height }: Size): GradientLayout {
  const { area = { x: 0, y: 0, width, height } } = gradient;
  const layout = gradient.shape === 'linear' ? layOutLinear(gradient, area) : layOutRadial(gradient, area);
  return { ...layout, x: layout.x + area.x, y: layout.y + area.y };
}
