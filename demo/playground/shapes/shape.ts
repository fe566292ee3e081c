// A shape is what is drawn on the picture to edit some values. Its points are in shares of the picture's sides.
import { rounded } from '../settings/numbers.js';
import type { Point } from '../settings/types.js';

export interface Handle<Result> {
  readonly name: string;
  readonly label: string;
  readonly position: Point;
  /** The width and height of a handle that is a whole surface, and not a dot. */
  readonly extent?: Point;
  /** The values after it has been moved there. */
  readonly movedTo: (point: Point) => Result;
  /** The values after so many steps of the arrow keys, where those do not simply move it. */
  readonly stepped?: (steps: Point) => Result;
}

export interface Shape<Result> {
  /** An SVG path to draw. */
  readonly guides: string;
  /** An SVG path, outside which the picture is dimmed. */
  readonly kept?: string;
  readonly handles: readonly Handle<Result>[];
}

/** Clockwise from the top left. */
export const CORNER_NAMES = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

export const cornerLabel = (index: number): string => `The ${CORNER_NAMES[index].replace('-', ' ')} corner`;

export const toPercent = (share: number): string => rounded(100 * share);

export const toShare = (percent: string): number => Number(percent) / 100;

export const pathThrough = (...points: Point[]): string => `M${points.map((point) => point.join()).join(' L')}`;

/** The same shape, with handles that give what `convert` makes of their values. */
export function mapShape<From, To>(shape: Shape<From>, convert: (values: From) => To): Shape<To> {
  const handles = shape.handles.map(({ movedTo, stepped, ...rest }) => ({
    ...rest,
    movedTo: (point: Point) => convert(movedTo(point)),
    stepped: stepped && ((steps: Point) => convert(stepped(steps))),
  }));
  return { ...shape, handles };
}
